/* SPDX-License-Identifier: GPL-2.0-only */
/* Holds a picture back from the glass while it is half drawn. */
#ifndef SSD1306_FRAME_H
#define SSD1306_FRAME_H

#include <linux/workqueue.h>

#include "core/text/term.h"

/**
 * struct frame - a display's open frame; guarded by the display's lock
 * @id: tells this frame from those that timed out before it
 * @holders: files that have yet to finish it; 0 if none is open
 * @deadline: when it ends regardless, in jiffies
 * @asked_for: by TERM_MARK_BEGIN, rather than implied by a clear
 * @renewed: a whole picture is staged, and the next has been started
 * @renewed_deadline: for that next one
 * @timer: ends it
 */
struct frame {
	u64 id;
	unsigned int holders;
	unsigned long deadline;
	bool asked_for;
	bool renewed;
	unsigned long renewed_deadline;
	struct delayed_work timer;
};

/* A file's part in a frame. Starts as all zeros. */
struct frame_hold {
	u64 id;
};

static inline bool frame_is_open(const struct frame *frame)
{
	return frame->holders;
}

void frame_init(struct frame *frame);
void frame_cancel(struct frame *frame);
void frame_mark(struct frame *frame, struct frame_hold *hold, enum term_mark mark);
bool frame_leave(struct frame *frame, struct frame_hold *hold);

#endif
