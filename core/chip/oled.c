// SPDX-License-Identifier: GPL-2.0-only
/* Initialises, updates and checks the OLED chips. */
#include "core/chip/planner.h"
#include "core/chip/shadow.h"

#define SETUP_MAX	64

enum scroll_argument {
	SCROLL_FIRST_PAGE = 1,
	SCROLL_SPEED,
	SCROLL_LAST_PAGE,
};

/**
 * struct oled - our record of an OLED chip
 * @shadow: as for any chip
 * @status_works: the status byte followed the display being switched
 * @planner: its RAM
 */
struct oled {
	struct shadow shadow;
	bool status_works;
	struct planner planner;
};

/* Commands gathered to go out together. */
struct batch {
	unsigned int count;
	u8 bytes[SETUP_MAX];
};

static void batch_append(struct batch *batch, const u8 *bytes, unsigned int count)
{
	memcpy(batch->bytes + batch->count, bytes, count);
	batch->count += count;
}

static void batch_add_script(struct batch *batch, const struct script *script)
{
	batch_append(batch, script->bytes, script->count);
}

static void batch_add(struct batch *batch, u8 byte)
{
	batch_append(batch, &byte, 1);
}

static void batch_add_pair(struct batch *batch, u8 command, u8 argument)
{
	batch_add(batch, command);
	batch_add(batch, argument);
}

static int batch_send(const struct batch *batch, struct link *link)
{
	return link_commands(link, batch->bytes, batch->count);
}

/*
 * The chip may be waiting for the arguments of a command that was cut short;
 * no-ops fill them. They make bad arguments, so every register is set after.
 */
static void batch_add_resync(struct batch *batch, const struct chip *chip)
{
	unsigned int i;

	for (i = 0; i < OLED_MAX_ARGUMENTS; i++)
		batch_add(batch, OLED_NOP);
	batch_add_script(batch, &chip->unlock);
}

static void batch_add_registers(struct batch *batch, const struct oled *oled,
				const struct look *look)
{
	const struct panel *panel = &oled->shadow.panel;
	const struct chip *chip = panel->chip;
	const u8 registers[] = {
		OLED_START_LINE | oled->planner.start_line,
		OLED_CLOCK, panel->clock,
		OLED_MULTIPLEX, panel->height - 1,
		OLED_COM_OFFSET, panel->com_offset,
		panel->mirrored ? OLED_SEGMENT_IN_ORDER : OLED_SEGMENT_REMAP,
		panel->scan_up ? OLED_SCAN_UP : OLED_SCAN_DOWN,
		OLED_PINS, panel->pins,
		OLED_CONTRAST, look->contrast,
		OLED_PRECHARGE, panel->precharge,
		OLED_VCOMH, chip->vcomh,
		OLED_SHOW_RAM,
		OLED_INVERSE | look->inverted,
	};

	batch_add_script(batch, &chip->plain);
	batch_append(batch, registers, sizeof(registers));
	batch_add_script(batch, panel->external_vcc ? &chip->pump_off : &chip->pump_on);

	if (panel->internal_iref)
		batch_add_pair(batch, OLED_IREF, OLED_IREF_INTERNAL_30UA);
	if (chip->has_colour)
		batch_add_pair(batch, SSD1305_COLOUR_MODE, panel->colour_mode);
	if (panel->lookup_table[0]) {
		batch_add(batch, SSD1305_LOOKUP_TABLE);
		batch_append(batch, panel->lookup_table, sizeof(panel->lookup_table));
	}
}

/* Returns 1 if the status byte says that the display is on, 0 if off, or an error. */
static int oled_read_lit(struct oled *oled)
{
	int status = oled->shadow.link->ops->read_status(oled->shadow.link);

	return status < 0 ? status : !(status & OLED_STATUS_OFF);
}

/*
 * Reading over I2C is not promised, so a failure here is no fault. The second
 * try keeps one glitch from turning the quick health check off.
 */
static bool oled_status_says(struct oled *oled, bool lit)
{
	int ret = oled_read_lit(oled);

	return (ret < 0 ? oled_read_lit(oled) : ret) == lit;
}

static unsigned int chip_scroll_speed(const struct chip *chip, int frames)
{
	const u16 *speeds = chip->scroll_frames;
	unsigned int code, best = 0;

	for (code = 1; code < CHIP_SCROLL_SPEEDS; code++)
		if (speeds[code] && abs(speeds[code] - frames) < abs(speeds[best] - frames))
			best = code;
	return best;
}

static int oled_start_scroll(struct oled *oled, const struct scroll *scroll)
{
	const struct panel *panel = &oled->shadow.panel;
	struct script arguments = panel->chip->scroll;
	struct batch batch = {};

	arguments.bytes[SCROLL_FIRST_PAGE] = panel->page_offset + scroll->first_page;
	arguments.bytes[SCROLL_SPEED] = chip_scroll_speed(panel->chip, scroll->frames);
	arguments.bytes[SCROLL_LAST_PAGE] = panel->page_offset + scroll->last_page;

	batch_add(&batch, scroll->direction == SSD1306_SCROLL_LEFT ? OLED_SCROLL_LEFT :
								     OLED_SCROLL_RIGHT);
	batch_add_script(&batch, &arguments);
	batch_add(&batch, OLED_SCROLL_START);
	return batch_send(&batch, oled->shadow.link);
}

static int oled_paint(struct oled *oled, const struct look *look)
{
	const struct scroll *scroll = &look->scroll;
	struct planner *planner = &oled->planner;
	int ret;

	if (!scroll->direction)
		return planner_send(planner, planner_choose_start(planner));

	/* A scroll moves pages of RAM, which are the pages of the glass only from line 0. */
	ret = planner_send(planner, 0);
	return ret ?: oled_start_scroll(oled, scroll);
}

/* Sends every register and all of the RAM, and only then lights the glass. */
static int oled_rewrite(struct oled *oled, const struct look *look, struct batch *batch)
{
	int ret;

	batch_add_registers(batch, oled, look);
	ret = batch_send(batch, oled->shadow.link);
	if (ret)
		return ret;
	ret = oled_paint(oled, look);
	return ret ?: link_command(oled->shadow.link, OLED_DISPLAY_ON);
}

static int oled_init(struct oled *oled, const struct look *look)
{
	struct batch batch = {};
	bool said_off;
	int ret;

	batch_add_resync(&batch, oled->shadow.panel.chip);
	batch_add(&batch, OLED_DISPLAY_OFF);
	ret = batch_send(&batch, oled->shadow.link);
	if (ret)
		return ret;
	said_off = oled_status_says(oled, false);

	planner_init(&oled->planner, &oled->shadow.panel, oled->shadow.link);
	batch.count = 0;
	ret = oled_rewrite(oled, look, &batch);
	if (ret)
		return ret;
	oled->status_works = said_off && oled_status_says(oled, true);
	return 0;
}

static int oled_refresh(struct oled *oled, const struct look *look)
{
	struct batch batch = {};

	planner_doubt(&oled->planner);
	batch_add_resync(&batch, oled->shadow.panel.chip);
	return oled_rewrite(oled, look, &batch);
}

static int oled_darken(struct oled *oled)
{
	const struct chip *chip = oled->shadow.panel.chip;
	struct batch batch = {};

	if (oled->shadow.belief == BELIEF_SURE && !oled->shadow.look.lit)
		return 0;

	batch_add_resync(&batch, chip);
	batch_add(&batch, OLED_DISPLAY_OFF);
	batch_add_script(&batch, &chip->pump_off);
	return batch_send(&batch, oled->shadow.link);
}

static int oled_update(struct oled *oled, const struct look *look)
{
	const struct look *was = &oled->shadow.look;
	bool scrolls_on = was->scroll.direction && scroll_equal(&was->scroll, &look->scroll) &&
			  planner_holds(&oled->planner);
	struct batch batch = {};
	int ret;

	/* A scroll shifts the RAM itself, by an amount that we cannot know. */
	if (was->scroll.direction && !scrolls_on) {
		batch_add(&batch, OLED_SCROLL_STOP);
		planner_doubt(&oled->planner);
	}
	if (was->contrast != look->contrast)
		batch_add_pair(&batch, OLED_CONTRAST, look->contrast);
	if (was->inverted != look->inverted)
		batch_add(&batch, OLED_INVERSE | look->inverted);

	ret = batch_send(&batch, oled->shadow.link);
	if (ret || scrolls_on)
		return ret;
	return oled_paint(oled, look);
}

static int oled_show(struct shadow *shadow, const struct canvas *picture, const struct look *look)
{
	struct oled *oled = container_of(shadow, struct oled, shadow);
	/* A refresh makes a running scroll jump back: do it only if nothing else sees a dip. */
	bool may_refresh = !look->scroll.direction || !oled->status_works;

	if (!look->lit)
		return oled_darken(oled);
	planner_load(&oled->planner, picture);
	/* A dark chip that lost power looks no different, so waking is a new start. */
	if (oled->shadow.belief == BELIEF_NONE || !oled->shadow.look.lit)
		return oled_init(oled, look);
	if (oled->shadow.belief == BELIEF_DOUBTED && may_refresh)
		return oled_refresh(oled, look);
	return oled_update(oled, look);
}

static int oled_check(struct shadow *shadow)
{
	struct oled *oled = container_of(shadow, struct oled, shadow);
	int lit;

	if (!oled->status_works)
		return link_command(oled->shadow.link, OLED_NOP);

	lit = oled_read_lit(oled);
	if (lit < 0)
		return lit;
	return lit == oled->shadow.look.lit ? 0 : -ESTALE;
}

const struct backend oled_backend = {
	.size = sizeof(struct oled),
	.show = oled_show,
	.check = oled_check,
};
