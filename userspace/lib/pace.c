// SPDX-License-Identifier: GPL-2.0-only
/* Keeps an animation to time, without drift. */
#include <errno.h>
#include <time.h>

#include "pace.h"

/* After a stall longer than this, such as Ctrl-Z, go on from here instead of racing to catch up. */
#define MAX_LATE_SECONDS	1.0

/* Returns @seconds after the last wait was due to return. */
void pace_wait(struct pace *pace, double seconds)
{
	struct timespec time;
	double now;

	clock_gettime(CLOCK_MONOTONIC, &time);
	now = time.tv_sec + time.tv_nsec / 1e9;
	if (!pace->due || now - pace->due > MAX_LATE_SECONDS)
		pace->due = now;
	pace->due += seconds;

	time.tv_sec = pace->due;
	time.tv_nsec = (pace->due - time.tv_sec) * 1e9;
	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &time, NULL) == EINTR)
		;
}
