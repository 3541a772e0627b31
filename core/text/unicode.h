/* SPDX-License-Identifier: GPL-2.0-only */
/* What the terminal needs to know about characters. */
#ifndef SSD1306_UNICODE_H
#define SSD1306_UNICODE_H

#include "core/port.h"

#define UNICODE_REPLACEMENT	0xfffd
#define UNICODE_FLAG_A		0x1f1e6
#define UNICODE_FLAG_Z		0x1f1ff
#define UNICODE_MAX		0x10ffff

#define CLUSTER_MAX_UTF8	8

/* A character, with what has joined it to make one picture: a flag, a family. */
struct cluster {
	u32 c;
	u8 sequel;	/* starts as 0 */
};

static inline bool unicode_is_valid(u32 c)
{
	return c <= UNICODE_MAX && (c < 0xd800 || c > 0xdfff);
}

static inline bool unicode_is_flag_letter(u32 c)
{
	return c >= UNICODE_FLAG_A && c <= UNICODE_FLAG_Z;
}

/* The blocks that emoji are joined from. */
static inline bool unicode_is_pictograph(u32 c)
{
	return (c >= 0x2190 && c <= 0x21ff) || (c >= 0x2600 && c <= 0x27bf) ||
	       (c >= 0x2b00 && c <= 0x2bff) || (c >= 0x1f000 && c <= 0x1faff);
}

bool unicode_is_zero_width(u32 c);
bool unicode_join(struct cluster *cluster, u32 c);
u32 unicode_compose(u32 base, u32 mark);
size_t unicode_to_utf8(u32 c, char *out);
size_t unicode_cluster_to_utf8(struct cluster cluster, char *out);

#endif
