// SPDX-License-Identifier: GPL-2.0-only
/* The hardware scroll of an OLED chip, which rotates RAM itself: SSD1306 10.2. */
#include "oled.h"

#define SHIFT_FRAMES	2	/* that must pass between one-column shifts */

static bool scroll_is_diagonal(const struct oled_scroll *scroll)
{
	return scroll->opcode == 0x29 || scroll->opcode == 0x2a;
}

static bool scroll_is_rightward(const struct oled_scroll *scroll)
{
	return scroll->opcode == 0x26 || scroll->opcode == 0x29 || scroll->opcode == 0x2c;
}

/* Argument 1 is a filler, a stride or a switch for the sideways motion. */
static u8 oled_parse_stride(struct chip *chip, bool diagonal)
{
	u8 value = chip->oled.args[0];

	if (oled_has(chip, HAS_SCROLL_STRIDE))
		return oled_check_argument(chip, 0, value <= 4) ? value : 0;
	if (diagonal && chip->oled.received == 7)
		return value & 1;
	oled_check_argument(chip, 0, !value);
	return 1;
}

/* Reads the arguments of 26, 27, 29, 2A, 2C or 2D, but for the speed. */
static struct oled_scroll oled_parse_scroll(struct chip *chip)
{
	const u8 *args = chip->oled.args;
	int count = chip->oled.received;
	struct oled_scroll scroll = {
		.opcode = chip->oled.opcode,
		.first_page = args[1] & 7,
		.last_page = args[3] & 7,
		.last_column = chip->type->columns - 1,
	};
	bool diagonal = scroll_is_diagonal(&scroll);

	if (chip->oled.scrolling)
		chip_flag(chip, BAD_SCROLL, "%02X while scrolling", scroll.opcode);
	scroll.columns = oled_parse_stride(chip, diagonal);
	oled_check_argument(chip, 3, scroll.last_page >= scroll.first_page &&
			    scroll.last_page < oled_pages(chip));
	if (diagonal)
		scroll.rows = args[4] & 0x3f;
	else if (count == 7)
		oled_check_argument(chip, 4, !args[4]);

	if (count >= 6 && oled_has(chip, HAS_SCROLL_COLUMNS)) {
		scroll.first_column = args[count - 2] & 0x7f;
		scroll.last_column = args[count - 1] & 0x7f;
		oled_check_argument(chip, count - 1, scroll.last_column >= scroll.first_column);
	} else if (count == 6) {
		oled_check_argument(chip, 4, !args[4]);
		oled_check_argument(chip, 5, args[5] == 0xff);
	}
	return scroll;
}

void oled_set_scroll(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	oled->scroll = oled_parse_scroll(chip);
	oled->scroll.frames = chip->type->scroll_frames[oled->args[2] & 7];
	oled_check_argument(chip, 2, oled->scroll.frames);
}

static void oled_check_start_line(struct chip *chip)
{
	const struct oled *oled = &chip->oled;

	if (oled->start_line >= oled->scroll_rows)
		chip_flag(chip, BAD_SCROLL, "start line %d is not within the %d rows of A3",
			  oled->start_line, oled->scroll_rows);
}

void oled_set_scroll_area(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	if (oled->scrolling)
		chip_flag(chip, BAD_SCROLL, "A3 while scrolling");
	oled->fixed_rows = oled->args[0] & 0x3f;
	oled->scroll_rows = oled->args[1] & 0x7f;
	/* The mux is the true limit, but the reset value breaks that: it is checked at 2F. */
	oled_check_argument(chip, 1, oled->fixed_rows + oled->scroll_rows <= chip->type->rows);
	oled_check_start_line(chip);
}

void oled_set_start_line(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	if ((oled->opcode & 0x3f) >= chip->type->rows) {
		chip_flag(chip, BAD_OPCODE, "%02X is past the last start line", oled->opcode);
		return;
	}
	oled->start_line = oled->opcode & 0x3f;
	oled_check_start_line(chip);
}

void oled_switch_scroll(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	oled->scrolling = oled->opcode & 1;
	oled->frames = 0;
	if (!oled->scrolling)
		oled->scrolled_rows = 0;
	else if (!oled->scroll.opcode)
		chip_flag(chip, BAD_SCROLL, "2F with no set-up");
	else if (scroll_is_diagonal(&oled->scroll) &&
		 (oled->fixed_rows + oled->scroll_rows > oled->mux ||
		  oled->scroll.rows >= oled->scroll_rows))
		chip_flag(chip, BAD_SCROLL, "the area of A3 does not fit the mux or the step");
}

/*
 * The datasheets draw "right" towards higher SEG outputs and do not say what A1 does to that.
 * WIRED_SCROLL_BY_COLUMN is the other reading: towards higher column addresses.
 */
static void oled_rotate(struct chip *chip, const struct oled_scroll *scroll)
{
	bool mirror = chip->oled.seg_remap && chip->wiring.flags & WIRED_SCROLL_BY_COLUMN;
	int first = mirror ? chip->type->columns - 1 - scroll->last_column : scroll->first_column;
	int count = scroll->last_column - scroll->first_column + 1;
	int step = scroll_is_rightward(scroll) != mirror ? scroll->columns : -scroll->columns;
	u8 before[CHIP_COLUMNS];

	for (int page = scroll->first_page; page <= scroll->last_page; page++) {
		memcpy(before, chip->ram[page], sizeof(before));
		for (int i = 0; i < count; i++)
			chip->ram[page][first + (i + step + count) % count] = before[first + i];
	}
}

void oled_shift(struct chip *chip)
{
	struct oled_scroll scroll = oled_parse_scroll(chip);

	oled_check_argument(chip, 2, chip->oled.args[2] == 1);
	if (chip->oled.shift_wait)
		chip_flag(chip, BAD_SCROLL, "%02X within two frames of the last", scroll.opcode);
	chip->oled.shift_wait = SHIFT_FRAMES;
	oled_rotate(chip, &scroll);
}

void oled_run_frame(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	if (oled->shift_wait)
		oled->shift_wait--;
	if (!oled->on || !oled->scrolling || !oled->scroll.frames ||
	    ++oled->frames % oled->scroll.frames)
		return;
	oled_rotate(chip, &oled->scroll);
	if (oled->scroll_rows)
		oled->scrolled_rows = (oled->scrolled_rows + oled->scroll.rows) % oled->scroll_rows;
}
