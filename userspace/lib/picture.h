/* SPDX-License-Identifier: GPL-2.0-only */
/* Picture files: each is checked whole, and only then decoded a frame at a time. */
#ifndef PICTURE_H
#define PICTURE_H

#include "gray.h"

#define PICTURE_MAX_FILE	(128 * MIB)
#define PICTURE_MAX_SIDE	32767
#define PICTURE_MAX_PIXELS	(64 * MIB)
#define PICTURE_MAX_FRAMES	10000
#define PICTURE_MAX_ALL_FRAMES	(256 * MIB)	/* pixels */

#define ERROR_UNKNOWN_PICTURE	"not a PNG, JPEG, GIF, BMP, PBM, PGM or PPM picture"

/**
 * struct picture - a file and the frame last decoded from it
 * @file: the whole file
 * @format: what its content says it is
 * @width: as stored, before @orientation
 * @height: likewise
 * @orientation: as in Exif, 1 to 8
 * @frames: more than 1 for an animation
 * @plays: how often an animation asks to be played; 0 is for ever
 * @backdrop: the gray that shows through where the picture is transparent
 * @index: the number of the frame last decoded
 * @frame: that frame
 * @delay_ms: how long that frame stays
 * @gif: where an animation has got to
 */
struct picture {
	struct blob file;
	const struct picture_format *format;
	u32 width;
	u32 height;
	int orientation;
	unsigned int frames;
	unsigned int plays;
	u8 backdrop;
	unsigned int index;
	struct gray frame;
	unsigned int delay_ms;
	struct {
		size_t offset;
		struct gray next;
	} gif;
};

/**
 * struct picture_format - the reader of one type of file
 * @magic: how such a file begins
 * @scan: finds the size, and whether the file is all there, without decoding
 * @decode: fills in the frame; called for 0, 1, 2... and only on a size within the limits
 */
struct picture_format {
	const char *magic;
	const char *(*scan)(struct picture *picture);
	const char *(*decode)(struct picture *picture);
};

extern const struct picture_format bmp_format, gif_format, jpeg_format, png_format, pnm_format;

const char *picture_open(struct picture *picture, struct blob file, u8 backdrop);
const char *picture_decode(struct picture *picture, unsigned int index);
void picture_close(struct picture *picture);

/* For the formats. */
const char *picture_paint(const struct blob *file, struct gray *to, int left, int top);
const char *picture_decode_still(struct picture *picture);
int exif_orientation(const struct blob *tiff);

#endif
