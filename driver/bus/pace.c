// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fits a pause and a time for each byte to the messages that went quickest.
 *
 * Other users of the bus and of the CPU can only make a message slower, so the
 * best cases are the adapter's own, and no bad moment can spoil what is known.
 */
#include "driver/bus/pace.h"

/* Lengths that differ by less say too little of the time for a byte. */
#define LEAST_SPREAD	8
/* A native adapter's pause is far below this, and is worth no bytes. */
#define LARGE_PAUSE_US	500
/* A message that took longer met a timeout, or a suspend. */
#define LONGEST_US	1000000

/* The nanoseconds a byte by which @longer exceeds the quickest, or UINT_MAX if it cannot say. */
static unsigned int pace_byte_ns(const struct pace *pace, const struct timing *longer)
{
	if (longer->bytes < pace->quickest.bytes + LEAST_SPREAD)
		return UINT_MAX;
	return (longer->us - pace->quickest.us) * 1000 / (longer->bytes - pace->quickest.bytes);
}

/* @pace starts as zeros. */
void pace_add(struct pace *pace, struct timing timing)
{
	if (timing.us > LONGEST_US)
		return;
	if (!pace->quickest.bytes || timing.us < pace->quickest.us)
		pace->quickest = timing;
	else if (pace_byte_ns(pace, &timing) < pace_byte_ns(pace, &pace->longer))
		pace->longer = timing;
}

/* 0 until it is known. */
unsigned int pace_pause_us(const struct pace *pace)
{
	unsigned int byte_ns = pace_byte_ns(pace, &pace->longer);

	if (byte_ns == UINT_MAX)
		return 0;
	return pace->quickest.us -
	       min(pace->quickest.us, byte_ns / 10 * pace->quickest.bytes / 100);
}

/* The pause in bytes, if it is clearly large; else 0. */
unsigned int pace_pause_cost(const struct pace *pace)
{
	unsigned int pause = pace_pause_us(pace);

	if (pause <= LARGE_PAUSE_US)
		return 0;
	return pause * 1000 / max(pace_byte_ns(pace, &pace->longer), 1U);
}
