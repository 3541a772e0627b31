// SPDX-License-Identifier: GPL-2.0-only
/* Turns letters into the VT100's line drawing, with the arrows and the block that Linux adds. */
#include "core/text/charset.h"

/* For ESC @which @name. Every set but that one is taken for ASCII. */
void charsets_choose(struct charsets *charsets, char which, u32 name)
{
	charsets->draws_lines[which == ')'] = name == '0';
}

u32 charsets_map(const struct charsets *charsets, u32 c)
{
	static const u16 arrows[] = { 0x2192, 0x2190, 0x2191, 0x2193, '/', 0x2588 };
	static const u16 lines[] = {
		0x0020, 0x25c6, 0x2592, 0x2409, 0x240c, 0x240d, 0x240a, 0x00b0,
		0x00b1, 0x2591, 0x240b, 0x2518, 0x2510, 0x250c, 0x2514, 0x253c,
		0x23ba, 0x23bb, 0x2500, 0x23bc, 0x23bd, 0x251c, 0x2524, 0x2534,
		0x252c, 0x2502, 0x2264, 0x2265, 0x03c0, 0x2260, 0x00a3, 0x00b7,
	};

	if (!charsets->draws_lines[charsets->shifted])
		return c;
	if (c >= '+' && c <= '0')
		return arrows[c - '+'];
	return c >= '_' && c <= '~' ? lines[c - '_'] : c;
}
