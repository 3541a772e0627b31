/* SPDX-License-Identifier: GPL-2.0-only */
/* Takes lines from standard input as they come, and skips those that are already old. */
#ifndef FOLLOW_H
#define FOLLOW_H

#include "core/text/decoder.h"
#include "text.h"

#define FOLLOW_MAX_LINE	(16 * KIB)	/* bytes of UTF-8; the rest of a line is dropped */

/* Begins as zeros. */
struct follower {
	struct decoder decoder;
	u8 partial[FOLLOW_MAX_LINE + 4];	/* its last character may pass the limit */
	size_t length;
	bool after_return;
	bool ended;
};

bool follower_next(struct follower *follower, bool wait, struct text *line);

#endif
