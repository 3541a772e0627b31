// SPDX-License-Identifier: GPL-2.0-only
/* Walks the segments of a JPEG file for its size, its Exif orientation and its end. */
#include <string.h>

#include "picture.h"

#define MARKER_SOF0		0xc0	/* baseline */
#define MARKER_SOF2		0xc2	/* progressive */
#define MARKER_DHT		0xc4
#define MARKER_SOF15		0xcf
#define MARKER_RST0		0xd0
#define MARKER_SOI		0xd8
#define MARKER_EOI		0xd9
#define MARKER_SOS		0xda
#define MARKER_APP1		0xe1

#define SOF_SIZE		6
/* Each scan of a progressive file costs a pass over the picture. Encoders write about ten. */
#define MAX_SCANS		100

#define EXIF_PREFIX_SIZE	6	/* "Exif" and two NULs */
#define TIFF_HEADER_SIZE	8
#define TIFF_ENTRY_SIZE		12
#define TIFF_TAG_ORIENTATION	0x0112

/* A picture whose Exif data makes no sense is still a picture, so this cannot fail. */
int exif_orientation(const struct blob *tiff)
{
	bool big = blob_starts_with(tiff, "MM");
	u16 (*get16)(const u8 *p) = big ? get_be16 : get_le16;
	u32 offset;
	int count;

	if (!blob_holds(tiff, 0, TIFF_HEADER_SIZE))
		return 1;
	offset = big ? get_be32(tiff->data + 4) : get_le32(tiff->data + 4);
	if (!blob_holds(tiff, offset, 2))
		return 1;
	count = get16(tiff->data + offset);
	for (offset += 2; count-- && blob_holds(tiff, offset, TIFF_ENTRY_SIZE);
	     offset += TIFF_ENTRY_SIZE) {
		int value = get16(tiff->data + offset + 8);

		if (get16(tiff->data + offset) == TIFF_TAG_ORIENTATION && value >= 1 && value <= 8)
			return value;
	}
	return 1;
}

/* Returns the next marker that has a segment, or EOI, or -1. Coded data is stepped over. */
static int jpeg_next_marker(const struct blob *file, size_t *offset)
{
	for (; blob_holds(file, *offset, 2); ++*offset) {
		int marker = file->data[*offset + 1];

		if (file->data[*offset] != 0xff || marker == 0xff || marker < MARKER_SOF0 ||
		    (marker >= MARKER_RST0 && marker <= MARKER_SOI))
			continue;
		*offset += 2;
		return marker;
	}
	return -1;
}

static const char *jpeg_read_segment(struct picture *picture, int marker, const struct blob *body)
{
	if (marker == MARKER_APP1 && blob_starts_with(body, "Exif") &&
	    body->size >= EXIF_PREFIX_SIZE) {
		struct blob tiff = { body->data + EXIF_PREFIX_SIZE, body->size - EXIF_PREFIX_SIZE };

		picture->orientation = exif_orientation(&tiff);
	} else if (marker <= MARKER_SOF2) {
		if (body->size < SOF_SIZE || picture->width)
			return ERROR_DAMAGED;
		picture->height = get_be16(body->data + 1);
		picture->width = get_be16(body->data + 3);
	} else if (marker <= MARKER_SOF15 && marker != MARKER_DHT) {
		return "lossless and arithmetic-coded JPEG are not supported; convert it to PNG";
	}
	return NULL;
}

static const char *jpeg_scan(struct picture *picture)
{
	const struct blob *file = &picture->file;
	unsigned int scans = 0;
	size_t offset = 0;
	int marker;

	while ((marker = jpeg_next_marker(file, &offset)) != MARKER_EOI) {
		const char *error;
		size_t size;

		if (marker < 0 || !blob_holds(file, offset, 2))
			return ERROR_TRUNCATED;
		size = get_be16(file->data + offset);
		if (!blob_holds(file, offset, size))
			return ERROR_TRUNCATED;
		if (size < 2 || (marker == MARKER_SOS && ++scans > MAX_SCANS))
			return ERROR_DAMAGED;
		error = jpeg_read_segment(picture, marker,
					  &(struct blob){ file->data + offset + 2, size - 2 });
		if (error)
			return error;
		offset += size;
	}
	return scans ? NULL : ERROR_DAMAGED;
}

const struct picture_format jpeg_format = { "\xff\xd8\xff", jpeg_scan, picture_decode_still };
