// SPDX-License-Identifier: GPL-2.0-only
/* Picture files: each is checked whole, and only then decoded a frame at a time. */
#include <stdlib.h>
#include <string.h>

#include "picture.h"
#include "stb.h"

#define UTF8_BOM	"\xef\xbb\xbf"

static const struct picture_format *const formats[] = {
	&bmp_format, &gif_format, &jpeg_format, &png_format, &pnm_format,
};

static const char *picture_check_size(const struct picture *picture)
{
	u64 pixels = (u64)picture->width * picture->height;
	static char message[160];

	if (!pixels || !picture->frames)
		return "the picture has no pixels";
	if (pixels > PICTURE_MAX_PIXELS || MAX(picture->width, picture->height) > PICTURE_MAX_SIDE)
		snprintf(message, sizeof(message),
			 "%ux%u is too large: the limits are %d megapixels and %d pixels a side",
			 picture->width, picture->height, PICTURE_MAX_PIXELS / MIB,
			 PICTURE_MAX_SIDE);
	else if (picture->frames > PICTURE_MAX_FRAMES ||
		 pixels * picture->frames > PICTURE_MAX_ALL_FRAMES)
		snprintf(message, sizeof(message),
			 "%u frames of %ux%u is too large: the limits are %d frames and %d megapixels in all",
			 picture->frames, picture->width, picture->height, PICTURE_MAX_FRAMES,
			 PICTURE_MAX_ALL_FRAMES / MIB);
	else
		return NULL;
	return message;
}

const char *picture_open(struct picture *picture, struct blob file, u8 backdrop)
{
	const char *error;

	*picture = (struct picture){
		.file = file, .orientation = 1, .frames = 1, .plays = 1, .backdrop = backdrop,
	};
	if (!file.size)
		return "the file is empty";

	/* Plain PBM is drawn in text editors, and some of those mark their encoding. */
	if (blob_starts_with(&file, "\xff\xfeP"))
		return "the file is UTF-16; save it as ASCII or UTF-8";
	if (blob_starts_with(&file, UTF8_BOM "P"))
		picture->file = (struct blob){ file.data + strlen(UTF8_BOM),
					       file.size - strlen(UTF8_BOM) };

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++)
		if (blob_starts_with(&picture->file, formats[i]->magic))
			picture->format = formats[i];
	if (!picture->format)
		return ERROR_UNKNOWN_PICTURE;

	error = picture->format->scan(picture);
	/* Of a file that is both, "too large" is the more useful thing to hear. */
	if (error && !(picture->width && picture->height && picture->frames))
		return error;
	return picture_check_size(picture) ?: error;
}

const char *picture_decode(struct picture *picture, unsigned int index)
{
	if (!picture->frame.pixels)
		picture->frame = gray_new(picture->width, picture->height);
	if (!index)
		memset(picture->frame.pixels, picture->backdrop, gray_size(&picture->frame));
	picture->index = index;
	return picture->format->decode(picture);
}

void picture_close(struct picture *picture)
{
	gray_free(&picture->frame);
	gray_free(&picture->gif.next);
}

/* Has stb_image decode @file, and lays the result over what @to holds. */
const char *picture_paint(const struct blob *file, struct gray *to, int left, int top)
{
	static char message[80];
	int width, height;
	u8 *pixels;

	/* A PNG pixel takes up to 8 bytes and a line one more, and stb doubles what it outgrows. */
	stb_growth_limit = 2 * (9 * gray_size(to) + file->size) + MIB;
	pixels = stbi_load_from_memory(file->data, file->size, &width, &height, NULL,
				       STBI_grey_alpha);
	if (!pixels) {
		snprintf(message, sizeof(message), "cannot decode the picture: %s",
			 stb_outgrew ? "more data than its size needs" : stbi_failure_reason());
		return message;
	}
	for (int y = 0; y < MIN(height, to->height - top); y++) {
		const u8 *in = pixels + (size_t)y * width * 2;
		u8 *line = to->pixels + (size_t)(top + y) * to->width;

		for (int x = left; x < MIN(left + width, to->width); x++, in += 2)
			line[x] = (in[0] * in[1] + line[x] * (255 - in[1]) + 127) / 255;
	}
	stbi_image_free(pixels);
	return NULL;
}

const char *picture_decode_still(struct picture *picture)
{
	return picture_paint(&picture->file, &picture->frame, 0, 0);
}
