/* SPDX-License-Identifier: GPL-2.0-only */
/* Turns the bytes written to one file into characters. */
#ifndef SSD1306_DECODER_H
#define SSD1306_DECODER_H

#include "core/port.h"

/* The most characters that one byte can release. */
#define DECODER_MAX_OUT	4

enum encoding {
	ENCODING_UNKNOWN,	/* a UTF-16 byte-order mark may yet come */
	ENCODING_UTF8,
	ENCODING_UTF16_LE,
	ENCODING_UTF16_BE,
};

/* Starts as all zeros. */
struct decoder {
	enum encoding encoding;
	unsigned int count;
	u8 held[4];		/* the @count bytes of an unfinished character */
};

unsigned int decoder_feed(struct decoder *decoder, u8 byte, u32 *out);
unsigned int decoder_finish(struct decoder *decoder, u32 *out);

#endif
