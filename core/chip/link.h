/* SPDX-License-Identifier: GPL-2.0-only */
/* How core/ reaches a chip without doing any I/O itself. */
#ifndef SSD1306_LINK_H
#define SSD1306_LINK_H

#include "core/port.h"

/* A control byte and one more: SMBus "write byte data". */
#define LINK_MIN_LIMIT	2

/**
 * struct link - the way to one chip
 * @limit: the most bytes in a message, not counting the address
 * @write: sends one message; returns 0 or a negative errno
 * @read: sends @first and reads a byte; returns it, or a negative errno
 */
struct link {
	unsigned int limit;
	int (*write)(struct link *link, const u8 *bytes, unsigned int count);
	int (*read)(struct link *link, u8 first);
};

#endif
