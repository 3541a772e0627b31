/* SPDX-License-Identifier: GPL-2.0-only */
/* The VT100's character sets, in which curses draws lines without Unicode. */
#ifndef SSD1306_CHARSET_H
#define SSD1306_CHARSET_H

#include "core/port.h"

/* Starts as all zeros, which is ASCII. */
struct charsets {
	bool draws_lines[2];	/* G0 and G1 */
	bool shifted;		/* to G1 */
};

void charsets_choose(struct charsets *charsets, char which, u32 name);
u32 charsets_map(const struct charsets *charsets, u32 c);

#endif
