// SPDX-License-Identifier: GPL-2.0-only
/* Spells out an OLED chip's registers, and knows which of them a lit chip may be sent. */
#include "core/chip/setup.h"

enum scroll_byte {
	SCROLL_OPCODE,
	SCROLL_FIRST_PAGE = 2,
	SCROLL_SPEED,
	SCROLL_LAST_PAGE,
};

/*
 * Page mode may wrap at the end of a window that another program has left. The
 * window is set only in the dark: a chip without one takes 7F for a start line.
 */
void setup_page_mode(struct batch *batch, const struct chip *chip, bool dark)
{
	const struct command whole_window[] = {
		COMMAND(OLED_ADDRESSING, OLED_ADDRESSING_HORIZONTAL),
		COMMAND(OLED_WINDOW_COLUMNS, 0, chip->columns - 1),
		COMMAND(OLED_WINDOW_PAGES, 0, (chip->rows - 1) / 8),
		{ }
	};

	if (chip->columns_are_lines)
		batch_add(batch, SH1107_PAGE_MODE);
	if (!chip->has_modes)
		return;
	batch_add(batch, OLED_SCROLL_STOP);
	if (dark) {
		batch_add_script(batch, whole_window);
		/* A repeat must not bring the window after the mode that has none. */
		if (batch->link->repeats)
			batch_send(batch);
	}
	batch_add_pair(batch, OLED_ADDRESSING, OLED_ADDRESSING_PAGE);
}

static void setup_wiring(struct batch *batch, const struct panel *panel)
{
	batch_add_pair(batch, OLED_MULTIPLEX, panel->mux - 1);
	batch_add_pair(batch, OLED_COM_OFFSET, panel->com_offset);
	batch_add(batch, panel->mirrored ? OLED_SEGMENT_IN_ORDER : OLED_SEGMENT_REMAP);
	batch_add(batch, panel->scan_up ? OLED_SCAN_UP : OLED_SCAN_DOWN);
	if (!panel->chip->columns_are_lines)
		batch_add_pair(batch, OLED_PINS, panel->pins);
}

void setup_start_line(struct batch *batch, const struct chip *chip, unsigned int line)
{
	if (chip->columns_are_lines)
		batch_add_pair(batch, SH1107_START_LINE, line);
	else
		batch_add(batch, OLED_START_LINE | line);
}

static void setup_dimming(struct batch *batch, const struct panel *panel, bool dim)
{
	batch_add_pair(batch, OLED_PRECHARGE, dim ? OLED_PRECHARGE_SHORTEST : panel->precharge);
	batch_add_pair(batch, OLED_VCOMH, dim ? OLED_VCOMH_LOWEST : panel->chip->vcomh);
}

static void setup_colour(struct batch *batch, const struct panel *panel)
{
	const u8 *table = panel->lookup_table;
	const struct command lookup =
		COMMAND(SSD1305_LOOKUP_TABLE, table[0], table[1], table[2], table[3]);

	batch_add_pair(batch, SSD1305_COLOUR_MODE, panel->colour_mode);
	if (table[0])
		batch_add_command(batch, &lookup);
}

/* Every register but the start line. A lit chip that is touchy gets only its wiring. */
void setup_all(struct batch *batch, const struct panel *panel, const struct look *look, bool dark)
{
	const struct chip *chip = panel->chip;

	setup_page_mode(batch, chip, dark);
	setup_wiring(batch, panel);
	if (chip->is_touchy && !dark)
		return;

	batch_add_script(batch, chip->plain);
	batch_add_pair(batch, OLED_CLOCK, panel->clock);
	batch_add_pair(batch, OLED_CONTRAST, look->contrast);
	setup_dimming(batch, panel, look->dim);
	batch_add(batch, OLED_SHOW_RAM);
	batch_add(batch, OLED_INVERSE | look->inverted);
	batch_add_script(batch, panel->external_vcc ? chip->pump_off : chip->pump_on);
	if (panel->internal_iref)
		batch_add_pair(batch, OLED_IREF, chip->iref);
	if (chip->has_colour)
		setup_colour(batch, panel);
}

void setup_changes(struct batch *batch, const struct panel *panel, const struct look *was,
		   const struct look *look)
{
	if (was->contrast != look->contrast)
		batch_add_pair(batch, OLED_CONTRAST, look->contrast);
	if (was->dim != look->dim)
		setup_dimming(batch, panel, look->dim);
	if (was->inverted != look->inverted)
		batch_add(batch, OLED_INVERSE | look->inverted);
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

/* Sends the set-up apart from the start, so that no repeat of it meets a running scroll. */
void setup_scroll(struct batch *batch, const struct panel *panel, const struct scroll *scroll)
{
	struct command command = panel->chip->scroll;

	if (scroll->direction == SSD1306_SCROLL_LEFT)
		command.bytes[SCROLL_OPCODE] = OLED_SCROLL_LEFT;
	command.bytes[SCROLL_FIRST_PAGE] = panel->page_offset + scroll->first_page;
	command.bytes[SCROLL_SPEED] = chip_scroll_speed(panel->chip, scroll->frames);
	command.bytes[SCROLL_LAST_PAGE] = panel->page_offset + scroll->last_page;

	batch_add_command(batch, &command);
	batch_send(batch);
	batch_add(batch, OLED_SCROLL_START);
}
