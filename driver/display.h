/* SPDX-License-Identifier: GPL-2.0-only */
/* One panel, as the character device, sysfs, fbdev and the backlight see it. */
#ifndef SSD1306_DISPLAY_H
#define SSD1306_DISPLAY_H

#include <linux/kref.h>

#include "core/text/term.h"
#include "driver/frame.h"
#include "driver/painter.h"

/**
 * struct display - the draft of the next picture
 * @ref: held by the bound device, each open file and the framebuffer
 * @panel: the hardware; constant
 * @painter: has a lock of its own, taken inside @lock
 * @lock: guards all that follows; never held across I/O or user access
 * @term: the canvas and the terminal on it
 * @splash: the canvas holds the splash, and nothing else
 * @rotation: of the canvas on the glass
 * @look: the other settings
 * @version: counts the changes made to the draft
 * @frame: holds the draft back while it is half drawn
 * @fbdev: the framebuffer, if any
 * @backlight: the backlight device, if any
 */
struct display {
	struct kref ref;
	struct panel panel;
	struct painter painter;

	struct mutex lock;	/* see above */
	struct term term;
	bool splash;
	unsigned int rotation;
	struct look look;
	u64 version;
	struct frame frame;
	struct fbdev *fbdev;
	struct backlight_device *backlight;
};

struct display_config {
	struct panel panel;
	unsigned int rotation;
	unsigned int max_write;
	bool splash;
	bool health_check;
};

/* Whether display_commit() waits for the glass. */
enum commit {
	COMMIT_NO_WAIT,
	COMMIT_WAIT_UNLESS_HELD,	/* by an open frame */
	COMMIT_WAIT,
};

static inline struct canvas *display_canvas(struct display *display)
{
	return &display->term.screen.canvas;
}

static inline bool rotation_is_valid(unsigned int degrees)
{
	return degrees < 360 && degrees % 90 == 0;
}

struct display *display_create(struct i2c_client *client, const struct display_config *config);
void display_get(struct display *display);
void display_put(struct display *display);
void display_stop(struct display *display);

int display_lock(struct display *display);
void display_unlock(struct display *display);
int display_commit(struct display *display, enum commit mode);
int display_status(struct display *display);

/* With the lock held. */
void display_stage(struct display *display);
void display_begin_drawing(struct display *display);
int display_set_contrast(struct display *display, unsigned int contrast);
int display_set_inverted(struct display *display, unsigned int inverted);
int display_set_power(struct display *display, unsigned int on);
int display_set_rotation(struct display *display, unsigned int degrees);
bool display_can_scroll(const struct display *display);
int display_set_scroll(struct display *display, struct scroll scroll);

/* Locks, calls one of the setters above, and commits. */
int display_set(struct display *display, int (*set)(struct display *, unsigned int),
		unsigned int value, enum commit mode);

#endif
