// SPDX-License-Identifier: GPL-2.0-only
/* Checks the chunks of a PNG file, whose checksums stb_image ignores. */
#include <string.h>

#include "picture.h"

#define PNG_MAGIC	"\x89PNG\r\n\x1a\n"
#define CHUNK_OVERHEAD	12	/* length, type and checksum */
#define CHUNK_ANCILLARY	0x20	/* in the first letter of the type */
#define IHDR_SIZE	13

static const char *png_scan(struct picture *picture)
{
	const struct blob *file = &picture->file;
	size_t offset = strlen(PNG_MAGIC);

	while (blob_holds(file, offset, CHUNK_OVERHEAD)) {
		u8 *type = file->data + offset + 4;
		struct blob body = { type + 4, get_be32(type - 4) };

		if (!blob_holds(file, offset + CHUNK_OVERHEAD, body.size))
			break;
		if (!(type[0] & CHUNK_ANCILLARY) &&
		    crc32_of(type, 4 + body.size) != get_be32(body.data + body.size))
			return ERROR_DAMAGED ": a checksum is wrong";
		if (!memcmp(type, "IEND", 4))
			return NULL;
		if (!memcmp(type, "eXIf", 4))
			picture->orientation = exif_orientation(&body);
		if (!memcmp(type, "IHDR", 4)) {
			if (body.size != IHDR_SIZE || offset != strlen(PNG_MAGIC))
				return ERROR_DAMAGED;
			picture->width = get_be32(body.data);
			picture->height = get_be32(body.data + 4);
		}
		offset += CHUNK_OVERHEAD + body.size;
	}
	return ERROR_TRUNCATED;
}

const struct picture_format png_format = { PNG_MAGIC, png_scan, picture_decode_still };
