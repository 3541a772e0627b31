/* SPDX-License-Identifier: GPL-2.0-only */
/* Keeps an animation to time, without drift. */
#ifndef PACE_H
#define PACE_H

struct pace {
	double due;	/* in seconds; 0 until the first wait */
};

void pace_wait(struct pace *pace, double seconds);

#endif
