// SPDX-License-Identifier: GPL-2.0-only
/* Initialises, updates, refreshes and checks the OLED chips. */
#include "core/chip/detect.h"
#include "core/chip/planner.h"
#include "core/chip/setup.h"

/**
 * struct oled - our record of an OLED chip
 * @shadow: as for any chip
 * @status_works: the status byte followed the display being switched
 * @planner: its RAM
 * @memory: for that
 */
struct oled {
	struct shadow shadow;
	bool status_works;
	struct planner planner;
	u64 memory[];
};

/* A scroll may have been asked for before the chip proved to be one that has none. */
static bool oled_scrolls(const struct oled *oled, const struct look *look)
{
	return look->scroll.direction && oled->shadow.panel.chip->scroll.count;
}

/*
 * Returns 0 if the status byte says that the display is @lit, -ESTALE if it says
 * otherwise, or an error. One bad reading may be noise, so it takes two.
 */
static int oled_status_says(struct oled *oled, bool lit)
{
	struct link *link = oled->shadow.link;
	unsigned int tries;
	int status;

	for (tries = 0; tries < 2; tries++) {
		status = link->ops->read_status(link);
		if (status >= 0 && !(status & OLED_STATUS_OFF) == lit)
			return 0;
	}
	return status < 0 ? status : -ESTALE;
}

/* Begins a batch for a chip that may be in any state. */
static void oled_hail(const struct oled *oled, struct batch *batch)
{
	batch_add_resync(batch);
	batch_add_script(batch, oled->shadow.panel.chip->unlock);
}

static int oled_paint(struct oled *oled, const struct look *look)
{
	struct batch batch = { .link = oled->shadow.link };
	struct planner *planner = &oled->planner;
	int ret;

	if (!oled_scrolls(oled, look))
		return planner_send(planner, planner_choose_start(planner));

	/* A scroll moves pages of RAM, which are the pages of the glass only from line 0. */
	ret = planner_send(planner, 0);
	if (ret)
		return ret;
	setup_scroll(&batch, &oled->shadow.panel, &look->scroll);
	return batch_send(&batch);
}

/* Sends the registers and all of the RAM, and only then lights the glass. */
static int oled_rewrite(struct oled *oled, const struct look *look, struct batch *batch, bool dark)
{
	const struct panel *panel = &oled->shadow.panel;
	int ret;

	setup_all(batch, panel, look, dark);
	setup_start_line(batch, panel->chip, oled->planner.start_line);
	ret = batch_send(batch) ?: oled_paint(oled, look);
	/* After a dip, a touchy chip's pump is on, and must not meet the module's own supply. */
	if (ret || (!dark && panel->chip->is_touchy && panel->external_vcc))
		return ret;
	return link_command(oled->shadow.link, OLED_DISPLAY_ON);
}

static int oled_init(struct oled *oled, const struct canvas *picture, const struct look *look)
{
	struct shadow *shadow = &oled->shadow;
	struct batch batch = { .link = shadow->link };
	int ret, off;

	oled_hail(oled, &batch);
	batch_add(&batch, OLED_DISPLAY_OFF);
	ret = batch_send(&batch);
	if (ret)
		return ret;
	/* Reading over I2C is not promised, so a failure here is no fault. */
	off = oled_status_says(oled, false);

	/* Each time, since it may be another module that has been plugged in. */
	if (shadow->declared->detect && off != -EOPNOTSUPP) {
		setup_page_mode(&batch, shadow->panel.chip, true);
		ret = batch_send(&batch) ?: detect_chip(shadow);
		if (ret)
			return ret;
	}

	planner_init(&oled->planner, oled->memory, &shadow->panel, shadow->link);
	planner_load(&oled->planner, picture);
	ret = oled_rewrite(oled, look, &batch, true);
	oled->status_works = !ret && !off && !oled_status_says(oled, true);
	return ret;
}

static int oled_refresh(struct oled *oled, const struct look *look)
{
	struct batch batch = { .link = oled->shadow.link };

	planner_doubt(&oled->planner);
	oled_hail(oled, &batch);
	/* A touchy chip's refresh leaves these out, unless they are new. */
	setup_changes(&batch, &oled->shadow.panel, &oled->shadow.look, look);
	return oled_rewrite(oled, look, &batch, false);
}

static int oled_darken(struct oled *oled)
{
	struct batch batch = { .link = oled->shadow.link };

	if (oled->shadow.belief == BELIEF_SURE && !oled->shadow.look.lit)
		return 0;

	oled_hail(oled, &batch);
	batch_add(&batch, OLED_DISPLAY_OFF);
	batch_add_script(&batch, oled->shadow.panel.chip->pump_off);
	return batch_send(&batch);
}

static int oled_update(struct oled *oled, const struct look *look)
{
	const struct look *was = &oled->shadow.look;
	bool scrolled = oled_scrolls(oled, was);
	bool scrolls_on = scrolled && scroll_equal(&was->scroll, &look->scroll) &&
			  planner_holds(&oled->planner);
	struct batch batch = { .link = oled->shadow.link };
	int ret;

	/* A scroll shifts the RAM itself, by an amount that we cannot know. */
	if (scrolled && !scrolls_on) {
		batch_add(&batch, OLED_SCROLL_STOP);
		planner_doubt(&oled->planner);
	}
	setup_changes(&batch, &oled->shadow.panel, was, look);

	ret = batch_send(&batch);
	if (ret || scrolls_on)
		return ret;
	return oled_paint(oled, look);
}

static int oled_show(struct shadow *shadow, const struct canvas *picture, const struct look *look)
{
	struct oled *oled = container_of(shadow, struct oled, shadow);
	/* A refresh makes a running scroll jump back: do it only if nothing else sees a dip. */
	bool may_refresh = !oled_scrolls(oled, look) || !oled->status_works;

	if (!look->lit)
		return oled_darken(oled);
	/* A dark chip that lost power looks no different, so waking is a new start. */
	if (shadow->belief == BELIEF_NONE || !shadow->look.lit)
		return oled_init(oled, picture, look);

	planner_load(&oled->planner, picture);
	if (shadow->belief == BELIEF_DOUBTED && may_refresh)
		return oled_refresh(oled, look);
	return oled_update(oled, look);
}

static int oled_check(struct shadow *shadow)
{
	struct oled *oled = container_of(shadow, struct oled, shadow);

	if (!oled->status_works)
		return link_command(shadow->link, OLED_NOP);
	return oled_status_says(oled, shadow->look.lit);
}

static size_t oled_size(const struct panel *declared)
{
	size_t memory = planner_memory(declared);
	struct panel other;

	if (detect_may_find(declared, CHIP_SH1106, &other))
		memory = max(memory, planner_memory(&other));
	if (detect_may_find(declared, CHIP_SH1107, &other))
		memory = max(memory, planner_memory(&other));
	return sizeof(struct oled) + memory;
}

const struct backend oled_backend = {
	.size = oled_size,
	.show = oled_show,
	.check = oled_check,
};
