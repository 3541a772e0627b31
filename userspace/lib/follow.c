// SPDX-License-Identifier: GPL-2.0-only
/* Takes lines from standard input as they come, and skips those that are already old. */
#include <err.h>
#include <poll.h>
#include <unistd.h>

#include "core/text/unicode.h"
#include "follow.h"

#define PIPE_SIZE	(64 * KIB)

static void follower_end_line(struct follower *follower, struct blob *newest)
{
	newest->size = 0;
	blob_append(newest, follower->partial, follower->length);
	follower->length = 0;
}

/* CR ends a line too, as in a progress report, but never makes an empty one. */
static void follower_feed(struct follower *follower, const u32 *chars, unsigned int count,
			  struct blob *newest)
{
	for (; count--; chars++) {
		if (*chars == '\r') {
			if (!follower->length)
				continue;
			follower_end_line(follower, newest);
		} else if (*chars == '\n') {
			if (!follower->after_return)
				follower_end_line(follower, newest);
		} else if (follower->length < FOLLOW_MAX_LINE) {
			follower->length += unicode_to_utf8(*chars, (char *)follower->partial +
								    follower->length);
		}
		follower->after_return = *chars == '\r';
	}
}

static void follower_read(struct follower *follower, struct blob *newest)
{
	struct decoder *decoder = &follower->decoder;
	u32 chars[DECODER_MAX_OUT];
	u8 bytes[PIPE_SIZE];
	ssize_t size = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (size < 0 && errno != EAGAIN)
		err(EXIT_FAILURE, "standard input");
	for (ssize_t i = 0; i < size; i++)
		follower_feed(follower, chars, decoder_feed(decoder, bytes[i], chars), newest);
	if (size)
		return;
	follower->ended = true;
	follower_feed(follower, chars, decoder_finish(decoder, chars), newest);
	if (follower->length)
		follower_end_line(follower, newest);
}

/* Returns false at the end of the input, or without @wait, if no whole line has come. */
bool follower_next(struct follower *follower, bool wait, struct text *line)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	struct blob newest = { };

	do {
		if (!follower->ended && poll(&input, 1, wait ? -1 : 0) > 0)
			follower_read(follower, &newest);
	} while (wait && !newest.data && !follower->ended);
	if (!newest.data)
		return false;
	*line = text_decode(&newest);
	free(newest.data);
	return true;
}
