// SPDX-License-Identifier: GPL-2.0-only
/*
 * Opens and ends frames.
 *
 * A shell makes many writes of one screen, and the first of them clears it. So
 * clearing opens a frame, and nothing is sent until the writer is done or its
 * time is up.
 */
#include <linux/string.h>

#include "driver/compat.h"
#include "driver/display.h"

#define CLEAR_HOLD_MS	100
#define BEGIN_HOLD_MS	1000

static struct display *frame_display(struct frame *frame)
{
	return container_of(frame, struct display, frame);
}

static void frame_set_deadline(struct frame *frame, unsigned long deadline)
{
	frame->deadline = deadline;
	frame->renewed = false;
	mod_delayed_work(system_dfl_wq, &frame->timer, max_t(long, deadline - jiffies, 0));
}

static void frame_end(struct frame *frame)
{
	struct display *display = frame_display(frame);

	frame->id++;
	frame->holders = 0;
	frame->asked_for = false;
	cancel_delayed_work(&frame->timer);
	display_stage(display);
	painter_kick(&display->painter);
}

static void frame_timeout(struct work_struct *work)
{
	struct frame *frame = container_of(work, struct frame, timer.work);
	struct display *display = frame_display(frame);

	if (display_lock(display))
		return;

	/* The frame may have ended, and another begun, while we waited for the lock. */
	if (frame_is_open(frame) && time_after_eq(jiffies, frame->deadline)) {
		if (frame->renewed) {
			painter_kick(&display->painter);
			frame_set_deadline(frame, frame->renewed_deadline);
		} else {
			frame_end(frame);
		}
	}
	display_unlock(display);
}

void frame_init(struct frame *frame)
{
	frame->id = 1;
	INIT_DELAYED_WORK(&frame->timer, frame_timeout);
}

void frame_cancel(struct frame *frame)
{
	cancel_delayed_work_sync(&frame->timer);
}

/*
 * A program that redraws in a loop clears again before its frame ends, and the
 * deadline could fall in the middle of a picture. But what it is about to clear
 * is whole: that is what the deadline will show.
 */
static void frame_renew(struct frame *frame)
{
	struct display *display = frame_display(frame);
	const struct canvas *canvas = display_canvas(display);

	if (!memchr_inv(canvas->bytes, 0, canvas_size(canvas)))
		return;
	display_stage(display);
	frame->renewed = true;
	frame->renewed_deadline = jiffies + msecs_to_jiffies(CLEAR_HOLD_MS);
}

/* Returns whether @hold was part of the open frame. The last to leave ends it. */
bool frame_leave(struct frame *frame, struct frame_hold *hold)
{
	if (hold->id != frame->id)
		return false;
	hold->id = 0;
	if (!--frame->holders)
		frame_end(frame);
	return true;
}

void frame_mark(struct frame *frame, struct frame_hold *hold, enum term_mark mark)
{
	if (mark == TERM_MARK_END) {
		frame_leave(frame, hold);
		return;
	}

	/* A frame that was asked for has its one deadline, whatever comes inside it. */
	if (!frame->asked_for) {
		frame->asked_for = mark == TERM_MARK_BEGIN;
		if (frame->asked_for)
			frame_set_deadline(frame, jiffies + msecs_to_jiffies(BEGIN_HOLD_MS));
		else if (!frame_is_open(frame))
			frame_set_deadline(frame, jiffies + msecs_to_jiffies(CLEAR_HOLD_MS));
		else
			frame_renew(frame);
	}

	if (hold->id != frame->id) {
		hold->id = frame->id;
		frame->holders++;
	}
}
