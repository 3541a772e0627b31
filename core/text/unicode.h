/* SPDX-License-Identifier: GPL-2.0-only */
/* What the terminal needs to know about characters. */
#ifndef SSD1306_UNICODE_H
#define SSD1306_UNICODE_H

#include "core/port.h"

#define UNICODE_REPLACEMENT	0xfffd
#define UNICODE_MAX		0x10ffff

static inline bool unicode_is_valid(u32 c)
{
	return c <= UNICODE_MAX && (c < 0xd800 || c > 0xdfff);
}

bool unicode_is_zero_width(u32 c);
u32 unicode_compose(u32 base, u32 mark);
size_t unicode_to_utf8(u32 c, char *out);

#endif
