// SPDX-License-Identifier: GPL-2.0-only
/*
 * Walks the blocks of a GIF file and builds its frames.
 *
 * stb_image's own animation loader holds every frame in memory at full size, stops quietly at
 * damage and gets disposal wrong, so it is given one frame at a time, as a file of its own.
 */
#include <stdlib.h>
#include <string.h>

#include "picture.h"

#define HEADER_SIZE		13
#define HEADER_FLAGS		10
#define DESCRIPTOR_SIZE		10
#define DESCRIPTOR_FLAGS	9
#define CONTROL_SIZE		8

#define BLOCK_EXTENSION		0x21
#define BLOCK_IMAGE		0x2c
#define BLOCK_TRAILER		0x3b
#define EXTENSION_CONTROL	"\x21\xf9\x04"
#define EXTENSION_LOOP		"\x21\xff\x0bNETSCAPE2.0\x03\x01"

#define DISPOSE_CLEAR		2
#define DISPOSE_RESTORE		3

/* Files with less than this were made for browsers, which show such frames for 100 ms. */
#define MIN_DELAY_MS		20
#define DEFAULT_DELAY_MS	100

struct gif_frame {
	struct blob control;	/* may be empty */
	struct blob image;	/* descriptor, palette and data; empty at the trailer */
};

static size_t gif_palette_size(u8 flags)
{
	return flags & 0x80 ? 6 << (flags & 7) : 0;
}

static size_t gif_first_block(const struct blob *file)
{
	return HEADER_SIZE + gif_palette_size(file->data[HEADER_FLAGS]);
}

static const char *gif_next_block(const struct blob *file, size_t *offset, struct blob *block)
{
	size_t end = *offset;

	if (!blob_holds(file, end, 1))
		return ERROR_TRUNCATED;
	*block = (struct blob){ file->data + end, 0 };
	switch (block->data[0]) {
	case BLOCK_TRAILER:
		return NULL;
	case BLOCK_EXTENSION:
		end += 2;
		break;
	case BLOCK_IMAGE:
		if (!blob_holds(file, end, DESCRIPTOR_SIZE))
			return ERROR_TRUNCATED;
		end += DESCRIPTOR_SIZE + gif_palette_size(block->data[DESCRIPTOR_FLAGS]) + 1;
		break;
	default:
		return ERROR_DAMAGED;
	}

	while (end < file->size && file->data[end])
		end += 1 + file->data[end];
	if (end >= file->size)
		return ERROR_TRUNCATED;
	block->size = end + 1 - *offset;
	*offset = end + 1;
	return NULL;
}

static const char *gif_next_frame(struct picture *picture, struct gif_frame *frame)
{
	struct blob *block = &frame->image;

	frame->control.size = 0;
	for (;;) {
		const char *error = gif_next_block(&picture->file, &picture->gif.offset, block);

		if (error || block->data[0] != BLOCK_EXTENSION)
			return error;
		if (blob_starts_with(block, EXTENSION_CONTROL) && block->size == CONTROL_SIZE)
			frame->control = *block;
		if (blob_starts_with(block, EXTENSION_LOOP)) {
			unsigned int repeats = get_le16(block->data + strlen(EXTENSION_LOOP));

			picture->plays = repeats ? repeats + 1 : 0;
		}
	}
}

static const char *gif_scan(struct picture *picture)
{
	const struct blob *file = &picture->file;
	struct gif_frame frame;

	if (!blob_holds(file, 0, HEADER_SIZE))
		return ERROR_TRUNCATED;
	picture->width = get_le16(file->data + 6);
	picture->height = get_le16(file->data + 8);
	picture->gif.offset = gif_first_block(file);
	for (picture->frames = 0; ; picture->frames++) {
		const char *error = gif_next_frame(picture, &frame);
		const u8 *place;

		if (error || !frame.image.size)
			return error;
		/* A frame may overhang the stated size, and the limits must cover it. */
		place = frame.image.data + 1;
		picture->width = MAX(picture->width, 0U + get_le16(place) + get_le16(place + 4));
		picture->height = MAX(picture->height,
				      0U + get_le16(place + 2) + get_le16(place + 6));
	}
}

static const char *gif_paint(struct picture *picture, const struct gif_frame *frame)
{
	const u8 *place = frame->image.data + 1;
	struct blob single = { };
	const char *error;
	size_t descriptor;

	blob_append(&single, picture->file.data, gif_first_block(&picture->file));
	if (frame->control.size)
		blob_append(&single, frame->control.data, frame->control.size);
	descriptor = single.size;
	blob_append(&single, frame->image.data, frame->image.size);

	/* The frame becomes the whole picture: at the origin, with no background colour. */
	memcpy(single.data + 6, place + 4, 4);
	single.data[HEADER_FLAGS + 1] = 0;
	memset(single.data + descriptor + 1, 0, 4);

	error = picture_paint(&single, &picture->frame, get_le16(place), get_le16(place + 2));
	free(single.data);
	return error;
}

/* Leaves in gif.next what the following frame is to be painted on. */
static void gif_dispose(struct picture *picture, const struct gif_frame *frame)
{
	int method = frame->control.size ? frame->control.data[3] >> 2 & 7 : 0;
	const u8 *place = frame->image.data + 1;
	struct gray *next = &picture->gif.next;
	int left = get_le16(place), top = get_le16(place + 2);

	if (method != DISPOSE_RESTORE)
		memcpy(next->pixels, picture->frame.pixels, gray_size(next));
	if (method == DISPOSE_CLEAR)
		for (int y = top; y < top + get_le16(place + 6); y++)
			memset(next->pixels + y * next->width + left, picture->backdrop,
			       get_le16(place + 4));
}

static const char *gif_decode(struct picture *picture)
{
	struct gray *next = &picture->gif.next;
	struct gif_frame frame;
	const char *error;

	if (!next->pixels)
		*next = gray_new(picture->width, picture->height);
	if (!picture->index) {
		picture->gif.offset = gif_first_block(&picture->file);
		memset(next->pixels, picture->backdrop, gray_size(next));
	}
	memcpy(picture->frame.pixels, next->pixels, gray_size(next));

	error = gif_next_frame(picture, &frame) ?: gif_paint(picture, &frame);
	if (error)
		return error;
	gif_dispose(picture, &frame);
	picture->delay_ms = frame.control.size ? 10 * get_le16(frame.control.data + 4) : 0;
	if (picture->delay_ms < MIN_DELAY_MS)
		picture->delay_ms = DEFAULT_DELAY_MS;
	return NULL;
}

const struct picture_format gif_format = { "GIF8", gif_scan, gif_decode };
