// SPDX-License-Identifier: GPL-2.0-only
/* Centres the largest penguin that fits. */
#include "core/splash.h"

struct splash {
	u8 width;
	u8 height;
	const u8 *pages;
};

#include "core/generated/splash_art.h"

void splash_draw(struct canvas *canvas)
{
	const struct splash *splash = splashes;
	unsigned int left, top, x, y;

	/* The last is 8x8, and no canvas is smaller. */
	while (splash->width > canvas->width || splash->height > canvas->height)
		splash++;

	left = (canvas->width - splash->width) / 2;
	top = (canvas->height - splash->height) / 2;
	for (y = 0; y < splash->height; y++)
		for (x = 0; x < splash->width; x++)
			if (splash->pages[y / 8 * splash->width + x] & BIT(y % 8))
				canvas_page(canvas, (top + y) / 8)[left + x] |= BIT((top + y) % 8);
}
