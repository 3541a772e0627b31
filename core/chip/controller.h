/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes a chip of either protocol show a scene, from whatever state it is in. */
#ifndef SSD1306_CONTROLLER_H
#define SSD1306_CONTROLLER_H

#include "core/chip/planner.h"
#include "ssd1306_chr.h"

#define MATRIX_RAM_SIZE	16

/* A hardware scroll in the terms of the upright glass. All 0 for none. */
struct scroll {
	u16 direction;		/* SSD1306_SCROLL_* */
	u16 first_page;
	u16 last_page;
	u16 frames;
};

/* How the picture is to be shown. */
struct look {
	struct scroll scroll;
	u8 contrast;
	bool inverted;
	bool lit;
};

static inline bool scroll_equal(const struct scroll *a, const struct scroll *b)
{
	return !memcmp(a, b, sizeof(*a));
}

static inline bool look_equal(const struct look *a, const struct look *b)
{
	return scroll_equal(&a->scroll, &b->scroll) && a->contrast == b->contrast &&
	       a->inverted == b->inverted && a->lit == b->lit;
}

/* All that there is to see. */
struct scene {
	u64 columns[OLED_MAX_COLUMNS];	/* of the upright glass, bit 0 on top */
	struct look look;
};

/* How far our record of the chip can be believed. */
enum belief {
	BELIEF_NONE,		/* initialise it, in the dark */
	BELIEF_DOUBTED,		/* likely right: send it all again, invisibly */
	BELIEF_SURE,		/* send the difference */
};

/**
 * struct controller - our record of a chip
 * @panel: what it is
 * @link: the way to it
 * @belief: BELIEF_NONE at first and after any error; the owner may lower it too
 * @look: as last sent
 * @status_works: the status byte followed the display being switched
 * @planner: an OLED chip's RAM
 * @matrix: an LED matrix chip's RAM
 */
struct controller {
	const struct panel *panel;
	struct link *link;
	enum belief belief;
	struct look look;
	bool status_works;
	union {
		struct planner planner;
		u8 matrix[MATRIX_RAM_SIZE];
	};
};

/**
 * struct backend - a protocol
 * @show: sends what it takes to show @scene
 * @check: asks, in a few bytes, whether the chip is still there; gives -ESTALE
 *	if it is but has lost its state, and may lower the belief
 */
struct backend {
	int (*show)(struct controller *controller, const struct scene *scene);
	int (*check)(struct controller *controller);
};

extern const struct backend oled_backend;
extern const struct backend matrix_backend;

static inline int controller_show(struct controller *controller, const struct scene *scene)
{
	int ret = controller->panel->chip->backend->show(controller, scene);

	controller->look = scene->look;
	controller->belief = ret ? BELIEF_NONE : BELIEF_SURE;
	return ret;
}

static inline int controller_check(struct controller *controller)
{
	int ret = controller->panel->chip->backend->check(controller);

	if (ret)
		controller->belief = BELIEF_NONE;
	return ret;
}

#endif
