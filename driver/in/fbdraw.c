// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws for the console, a pixel at a time and in any context.
 *
 * The kernel's sys_fillrect() and its kin are modules on most kernels. Using
 * them would make a plain insmod fail even for those who want no framebuffer.
 */
#include "driver/in/fbdraw.h"

static u8 *pixel_byte(struct fb_info *info, u32 x, u32 y)
{
	if (x >= info->var.xres || y >= info->var.yres)
		return NULL;
	return (u8 *)info->screen_buffer + y * info->fix.line_length + x / 8;
}

static bool pixel_get(struct fb_info *info, u32 x, u32 y)
{
	u8 *byte = pixel_byte(info, x, y);

	return byte && *byte & BIT(x % 8);
}

static void pixel_set(struct fb_info *info, u32 x, u32 y, bool lit)
{
	u8 *byte = pixel_byte(info, x, y);

	if (byte)
		*byte = (*byte & ~BIT(x % 8)) | lit << x % 8;
}

void fbdraw_fill(struct fb_info *info, const struct fb_fillrect *rect)
{
	u32 x, y;

	for (y = rect->dy; y < min(rect->dy + rect->height, info->var.yres); y++)
		for (x = rect->dx; x < min(rect->dx + rect->width, info->var.xres); x++)
			pixel_set(info, x, y, (rect->color & 1) ^
					      (rect->rop == ROP_XOR && pixel_get(info, x, y)));
}

void fbdraw_copy(struct fb_info *info, const struct fb_copyarea *area)
{
	u32 width = min(area->width, info->var.xres), height = min(area->height, info->var.yres);
	u32 i, j;

	/* Start at the end that the copy moves towards, in case the two overlap. */
	for (j = 0; j < height; j++) {
		u32 y = area->dy > area->sy ? height - 1 - j : j;

		for (i = 0; i < width; i++) {
			u32 x = area->dx > area->sx ? width - 1 - i : i;

			pixel_set(info, area->dx + x, area->dy + y,
				  pixel_get(info, area->sx + x, area->sy + y));
		}
	}
}

void fbdraw_image(struct fb_info *info, const struct fb_image *image)
{
	const u8 *line = (const u8 *)image->data;
	u32 x, y;

	if (image->depth != 1)
		return;

	for (y = 0; y < image->height; y++, line += DIV_ROUND_UP(image->width, 8))
		for (x = 0; x < image->width; x++)
			pixel_set(info, image->dx + x, image->dy + y,
				  (line[x / 8] & 0x80 >> x % 8 ? image->fg_color :
								 image->bg_color) & 1);
}
