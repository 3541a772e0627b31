/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel, as every way in sees it. */
#ifndef SSD1306_DISPLAY_H
#define SSD1306_DISPLAY_H

#include <linux/kref.h>

#include "core/text/term.h"
#include "driver/frame.h"
#include "driver/painter.h"

/**
 * struct display - the draft of the next picture
 * @ref: held by the bound device, and by whatever may outlive it
 * @panel: the hardware as it was declared; constant
 * @alias: one more name for it in /dev, or NULL; constant
 * @painter: has a lock of its own, taken inside @lock
 * @lock: guards all that follows; never held across I/O or user access
 * @term: the canvas and the terminal on it
 * @term_memory: what they are kept in
 * @splash: the canvas holds the splash, and nothing else
 * @rotation: of the canvas on the glass
 * @look: the other settings
 * @version: counts the changes made to the draft
 * @frame: holds the draft back while it is half drawn
 * @frame_timer: runs at its deadline
 * @shape_is_fixed: a way in cannot follow a turn that changes the canvas's shape
 * @subscribers: the ways in that hear of changes
 */
struct display {
	struct kref ref;
	struct panel panel;
	const char *alias;
	struct painter painter;

	struct mutex lock;	/* see above */
	struct term term;
	void *term_memory;
	bool splash;
	unsigned int rotation;
	struct look look;
	u64 version;
	struct frame frame;
	struct delayed_work frame_timer;
	bool shape_is_fixed;
	struct list_head subscribers;
};

/* @changed is called at each commit, with the display's lock held. */
struct subscriber {
	struct list_head list;
	void (*changed)(struct subscriber *subscriber);
};

struct display_config {
	struct panel panel;
	const char *alias;
	unsigned int rotation;
	bool splash;
	bool health_check;
};

/* Whether display_commit() waits for the glass. */
enum commit {
	COMMIT_NO_WAIT,
	COMMIT_WAIT_UNLESS_HELD,	/* by an open frame */
	COMMIT_WAIT,
	COMMIT_PACE,			/* unless held or suspended: for callers in the kernel */
};

static inline struct canvas *display_canvas(struct display *display)
{
	return &display->term.screen.canvas;
}

/* What the chip was found to be, which its panel may not say. */
static inline const struct chip *display_chip(const struct display *display)
{
	return READ_ONCE(display->painter.chip);
}

static inline bool rotation_is_valid(unsigned int degrees)
{
	return degrees < 360 && degrees % 90 == 0;
}

struct display *display_create(struct device *dev, struct link *link,
			       const struct display_config *config);
void display_get(struct display *display);
void display_put(struct display *display);
void display_stop(struct display *display);
void display_subscribe(struct display *display, struct subscriber *subscriber);
void display_unsubscribe(struct display *display, struct subscriber *subscriber);

int display_lock(struct display *display);
void display_unlock(struct display *display);
int display_commit(struct display *display, enum commit mode);

/* With the lock held. */
void display_begin_drawing(struct display *display);
void display_reshape(struct display *display);
void display_step(struct display *display, enum frame_step step);

#endif
