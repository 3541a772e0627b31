// SPDX-License-Identifier: GPL-2.0-only
/*
 * Opens and ends frames.
 *
 * A shell makes many writes of one screen, and the first of them clears it. So
 * clearing opens a frame, and nothing is sent until the writer is done or its
 * time is up.
 */
#include <linux/jiffies.h>

#include "driver/frame.h"

#define CLEAR_HOLD_MS	100
#define BEGIN_HOLD_MS	1000

static void frame_set_deadline(struct frame *frame, unsigned long deadline)
{
	frame->deadline = deadline;
	frame->renewed = false;
}

static enum frame_step frame_end(struct frame *frame)
{
	frame->id++;
	frame->holders = 0;
	frame->lingers = false;
	frame->asked_for = false;
	return FRAME_SHOW;
}

/* For the deadline. By the time that it is called, that may be another frame's. */
enum frame_step frame_tick(struct frame *frame)
{
	if (!frame_is_open(frame) || time_before(jiffies, frame->deadline))
		return FRAME_WAIT;
	if (!frame->renewed)
		return frame_end(frame);
	frame_set_deadline(frame, frame->renewed_deadline);
	return FRAME_SHOW_KEPT;
}

/*
 * A program that redraws in a loop clears again before its frame ends, and the
 * deadline could fall in the middle of a picture. But what it is about to clear
 * is whole: that is what the deadline will show.
 */
static enum frame_step frame_renew(struct frame *frame, const struct canvas *draft)
{
	if (canvas_is_blank(draft))
		return FRAME_WAIT;
	frame->renewed = true;
	frame->renewed_deadline = jiffies + msecs_to_jiffies(CLEAR_HOLD_MS);
	return FRAME_KEEP;
}

/* The last to leave ends the frame; anyone may end one that lingers. */
enum frame_step frame_leave(struct frame *frame, struct frame_hold *hold)
{
	if (!frame_is_held_by(frame, hold))
		return frame->lingers ? frame_end(frame) : FRAME_WAIT;
	hold->id = 0;
	return --frame->holders ? FRAME_WAIT : frame_end(frame);
}

/* A script may clear the screen with one command, and fill it with the next few. */
enum frame_step frame_close(struct frame *frame, struct frame_hold *hold,
			    const struct canvas *draft)
{
	unsigned long soon = jiffies + msecs_to_jiffies(CLEAR_HOLD_MS);

	if (!frame_is_held_by(frame, hold))
		return FRAME_WAIT;
	if (frame->holders > 1 || !canvas_is_blank(draft))
		return frame_leave(frame, hold);

	hold->id = 0;
	frame->holders = 0;
	frame->lingers = true;
	if (time_after(frame->deadline, soon))
		frame_set_deadline(frame, soon);
	return FRAME_WAIT;
}

enum frame_step frame_mark(struct frame *frame, struct frame_hold *hold, enum term_mark mark,
			   const struct canvas *draft)
{
	enum frame_step step = FRAME_WAIT;

	if (mark == TERM_MARK_END)
		return frame_leave(frame, hold);

	/* A frame that was asked for has its one deadline, whatever comes inside it. */
	if (!frame->asked_for) {
		frame->asked_for = mark == TERM_MARK_BEGIN;
		if (frame->asked_for)
			frame_set_deadline(frame, jiffies + msecs_to_jiffies(BEGIN_HOLD_MS));
		else if (!frame_is_open(frame))
			frame_set_deadline(frame, jiffies + msecs_to_jiffies(CLEAR_HOLD_MS));
		else
			step = frame_renew(frame, draft);
	}

	if (!frame_is_held_by(frame, hold)) {
		hold->id = frame->id;
		frame->holders++;
		frame->lingers = false;
	}
	return step;
}
