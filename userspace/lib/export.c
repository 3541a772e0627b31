// SPDX-License-Identifier: GPL-2.0-only
/* Saves bitmaps as PNG or PBM, with lit pixels white. */
#include <err.h>
#include <stdlib.h>

#include "export.h"
#include "gray.h"
#include "stb.h"

static void export_append_pbm(struct blob *file, const struct bitmap *bitmap)
{
	struct bitmap ink = bitmap_new(bitmap->width, bitmap->height);
	char header[32];

	for (int y = 0; y < ink.height; y++)
		for (int x = 0; x < ink.width; x++)
			bitmap_set(&ink, x, y, !bitmap_get(bitmap, x, y));
	blob_append(file, header, sprintf(header, "P4\n%d %d\n", ink.width, ink.height));
	blob_append(file, ink.bits, bitmap_size(&ink));
	bitmap_free(&ink);
}

static void export_collect(void *file, void *data, int size)
{
	blob_append(file, data, size);
}

static void export_append_png(struct blob *file, const struct bitmap *bitmap)
{
	struct gray gray = gray_new(bitmap->width, bitmap->height);
	u8 *pixel = gray.pixels;

	for (int y = 0; y < gray.height; y++)
		for (int x = 0; x < gray.width; x++)
			*pixel++ = bitmap_get(bitmap, x, y) ? GRAY_WHITE : GRAY_BLACK;
	if (!stbi_write_png_to_func(export_collect, file, gray.width, gray.height, 1,
				    gray.pixels, 0))
		errx(EXIT_FAILURE, "out of memory");
	gray_free(&gray);
}

void export_append(struct blob *file, const struct bitmap *bitmap, enum export_format format)
{
	if (format == EXPORT_PBM)
		export_append_pbm(file, bitmap);
	else
		export_append_png(file, bitmap);
}
