// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes our own picture code: the PBM, PGM, PPM and palette BMP readers, and every type's scan.
 *
 * Build: userspace/lib/pnm.c userspace/lib/bmp.c userspace/lib/gif.c userspace/lib/jpeg.c
 * Build: userspace/lib/png.c userspace/lib/picture.c userspace/lib/gray.c userspace/lib/bitmap.c
 * Build: userspace/lib/util.c userspace/lib/stb.c -lm
 */
#include <assert.h>

#include "../../userspace/lib/picture.h"
#include "fuzzer.h"

/* Larger pictures find nothing new, and take longer. */
#define MAX_PIXELS	(64 * KIB)
#define BMP_DEPTH_AT	28

static bool picture_is_ours(const struct picture *picture)
{
	const struct blob *file = &picture->file;

	return picture->format == &pnm_format ||
	       (picture->format == &bmp_format && blob_holds(file, BMP_DEPTH_AT, 2) &&
		get_le16(file->data + BMP_DEPTH_AT) <= 8);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct picture picture;

	if (picture_open(&picture, (struct blob){ (u8 *)data, size }, GRAY_BLACK))
		return 0;

	assert(picture.width && picture.height && picture.frames);
	assert((u64)picture.width * picture.height <= PICTURE_MAX_PIXELS);
	assert(picture.orientation >= 1 && picture.orientation <= 8);
	if (picture.width * picture.height <= MAX_PIXELS && picture_is_ours(&picture))
		picture_decode(&picture, 0);
	picture_close(&picture);
	return 0;
}
