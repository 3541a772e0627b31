// SPDX-License-Identifier: GPL-2.0-only
/* Bounces a ball with the ioctls. Usage: bounce [STEPS] */
#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "ssd1306_chr.h"

/* The dark rim wipes out the ball of the step before. */
static const __u8 ball[8] = { 0x00, 0x3c, 0x5e, 0x7e, 0x7e, 0x7e, 0x3c, 0x00 };

/* Runs from 0 to @limit and back. */
static int bounce(long step, int limit)
{
	return limit ? limit - abs((int)(step % (2 * limit)) - limit) : 0;
}

int main(int argc, char **argv)
{
	const char *path = getenv("SSD1306_DEVICE") ?: "/dev/ssd1306";
	long steps = argc > 1 ? atol(argv[1]) : -1;
	struct ssd1306_rect rect = {
		.width = 8, .height = 8, .size = sizeof(ball), .data = (uintptr_t)ball,
	};
	struct ssd1306_info info;
	int fd = open(path, O_WRONLY);
	int top;

	if (fd < 0 || ioctl(fd, SSD1306_IOC_GET_INFO, &info) || ioctl(fd, SSD1306_IOC_CLEAR))
		err(1, "%s", path);

	/* Text and pixels share the canvas: a heading, if there is room, and the ball below. */
	top = info.height >= info.cell_height + 8 ? info.cell_height : 0;
	if (top && dprintf(fd, "%.*s", info.columns, info.chip) < 0)
		err(1, "%s", path);

	for (long step = 0; step != steps; step++) {
		rect.x = bounce(step, info.width - 8);
		rect.y = top + bounce(step, info.height - top - 8);
		if (ioctl(fd, SSD1306_IOC_PUT_RECT, &rect))
			err(1, "%s", path);
		usleep(20000);
	}
	return 0;
}
