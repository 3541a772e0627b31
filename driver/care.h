/* SPDX-License-Identifier: GPL-2.0-only */
/* Spares the glass: dims it, darkens it and moves the picture as time passes. */
#ifndef SSD1306_CARE_H
#define SSD1306_CARE_H

#include <linux/ktime.h>

#include "core/chip/shadow.h"

enum care_timer {
	CARE_IDLE,		/* from the last change until the glass is dark */
	CARE_DIM,		/* until it is dim */
	CARE_SHIFT,		/* between moves of the picture */
	CARE_TIMERS
};

/**
 * struct care - a panel's timers; guarded by its painter's lock
 * @seconds: of each; 0 for never
 * @changed: when the picture last really changed
 * @shift_began: when the picture set out on its path
 */
struct care {
	unsigned int seconds[CARE_TIMERS];
	ktime_t changed;
	ktime_t shift_began;
};

void care_set(struct care *care, enum care_timer timer, unsigned int seconds);
bool care_has_run_out(const struct care *care, enum care_timer timer, ktime_t now);
ktime_t care_apply(const struct care *care, struct canvas *picture, struct look *look);

#endif
