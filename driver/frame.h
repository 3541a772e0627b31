/* SPDX-License-Identifier: GPL-2.0-only */
/* Holds a picture back from the glass while it is half drawn. */
#ifndef SSD1306_FRAME_H
#define SSD1306_FRAME_H

#include "core/text/term.h"

/**
 * struct frame - a display's open frame; guarded by the display's lock
 * @id: tells this frame from those that timed out before it; starts as 1
 * @holders: files that have yet to finish it
 * @lingers: they have all been closed, but it was still blank, and so is still open
 * @deadline: when it ends regardless, in jiffies
 * @asked_for: by TERM_MARK_BEGIN, rather than implied by a clear
 * @renewed: a whole picture waits for the deadline, and the next has been started
 * @renewed_deadline: for that next one
 */
struct frame {
	u64 id;
	unsigned int holders;
	bool lingers;
	unsigned long deadline;
	bool asked_for;
	bool renewed;
	unsigned long renewed_deadline;
};

/* A file's part in a frame. Starts as all zeros. */
struct frame_hold {
	u64 id;
};

/* What the frame's owner is to do next. */
enum frame_step {
	FRAME_WAIT,
	FRAME_KEEP,		/* the draft is a whole picture: keep it for the deadline */
	FRAME_SHOW_KEPT,
	FRAME_SHOW,		/* the frame has ended: show the draft */
};

static inline bool frame_is_open(const struct frame *frame)
{
	return frame->holders || frame->lingers;
}

static inline bool frame_is_held_by(const struct frame *frame, const struct frame_hold *hold)
{
	return hold->id == frame->id;
}

enum frame_step frame_mark(struct frame *frame, struct frame_hold *hold, enum term_mark mark,
			   const struct canvas *draft);
enum frame_step frame_leave(struct frame *frame, struct frame_hold *hold);
enum frame_step frame_close(struct frame *frame, struct frame_hold *hold,
			    const struct canvas *draft);
enum frame_step frame_tick(struct frame *frame);

#endif
