// SPDX-License-Identifier: GPL-2.0-only
/* Preloaded, this makes any device a 128x64 panel that takes pixels, and prints them as a PGM. */
#include <errno.h>
#include <stdint.h>
#include <stdio.h>

#include "ssd1306_chr.h"

#define WIDTH	128
#define HEIGHT	64

static unsigned char screen[HEIGHT][WIDTH];

int ioctl(int fd, unsigned long request, void *argument)
{
	const struct ssd1306_rect *rect = argument;
	const unsigned char *bits;

	if (request == SSD1306_IOC_GET_INFO) {
		*(struct ssd1306_info *)argument = (struct ssd1306_info){
			.width = WIDTH, .height = HEIGHT,
		};
		return 0;
	}
	errno = EINVAL;
	if (request != SSD1306_IOC_PUT_RECT || rect->x + rect->width > WIDTH ||
	    rect->y + rect->height > HEIGHT)
		return -1;
	bits = (unsigned char *)(uintptr_t)rect->data;
	for (int y = 0; y < rect->height; y++, bits += (rect->width + 7) / 8)
		for (int x = 0; x < rect->width; x++)
			screen[rect->y + y][rect->x + x] = bits[x / 8] & 0x80 >> x % 8 ? 255 : 0;
	return 0;
}

static void __attribute__((destructor)) screen_print(void)
{
	printf("P5 %d %d 255\n", WIDTH, HEIGHT);
	fwrite(screen, 1, sizeof(screen), stdout);
	fflush(stdout);
}
