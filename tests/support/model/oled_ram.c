// SPDX-License-Identifier: GPL-2.0-only
/* The RAM pointer of an OLED chip in its three addressing modes: SSD1306 10.1.1 to 10.1.5. */
#include "oled.h"

/* Returns whether the command is obeyed; chips differ on those of another mode. */
static bool oled_check_mode(struct chip *chip, bool for_page_mode)
{
	bool in_page_mode = chip->oled.mode == MODE_PAGE;

	if (in_page_mode == for_page_mode || oled_has(chip, HAS_COLUMN_COMS))
		return true;
	chip_flag(chip, BAD_MIXTURE, "%02X is not for addressing mode %d", chip->oled.opcode,
		  chip->oled.mode);
	return !chip_reads(chip, for_page_mode ? READ_ADDRESS_IGNORED : READ_WINDOW_IGNORED);
}

static u8 nibble_put(u8 column, u8 opcode)
{
	return opcode & 0x10 ? (opcode & 0x0f) << 4 | (column & 0x0f) : (column & 0xf0) | opcode;
}

void oled_set_nibble(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	if (!oled_check_mode(chip, true))
		return;
	oled->start_column = nibble_put(oled->start_column, oled->opcode);
	oled->column = chip_reads(chip, READ_START_REGISTER) ? oled->start_column :
		       nibble_put(oled->column, oled->opcode);
	if (chip->type->columns == 128 && chip_reads(chip, READ_SEVEN_BIT_COLUMN))
		oled->column &= 0x7f;
	oled->known |= oled->opcode & 0x10 ? KNOWN_HIGH : KNOWN_LOW;
	oled->past_end = false;
	oled->dummy_read = true;
}

void oled_set_page(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	if ((oled->opcode & 15) >= oled_pages(chip)) {
		chip_flag(chip, BAD_OPCODE, "%02X is past the last page", oled->opcode);
		return;
	}
	if (!oled_check_mode(chip, true))
		return;
	if (chip_reads(chip, READ_PAGE_RELOADS))
		oled->column = oled->start_column;
	oled->page = oled->opcode & 15;
	oled->known |= KNOWN_PAGE;
}

void oled_set_mode(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	oled->mode = oled->args[0] & 3;
	oled_check_argument(chip, 0, oled->mode != MODE_INVALID);
	/* No datasheet says whether this moves the pointer. */
	oled->known = 0;
	if (chip_reads(chip, READ_MODE_MOVES_POINTER)) {
		oled->column = oled->first_column;
		oled->page = oled->first_page;
	}
}

void oled_set_columns(struct chip *chip)
{
	struct oled *oled = &chip->oled;
	u8 mask = chip->type->columns > 128 ? 0xff : 0x7f;

	if (!oled_check_mode(chip, false))
		return;
	oled->first_column = oled->args[0] & mask;
	oled->last_column = oled->args[1] & mask;
	oled_check_argument(chip, 1, oled->last_column >= oled->first_column &&
			    oled->last_column < chip->type->columns);
	oled->column = oled->first_column;
	oled->known |= KNOWN_COLUMN;
}

void oled_set_pages(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	if (!oled_check_mode(chip, false))
		return;
	oled->first_page = oled->args[0] & 7;
	oled->last_page = oled->args[1] & 7;
	oled_check_argument(chip, 1, oled->last_page >= oled->first_page &&
			    oled->last_page < oled_pages(chip));
	oled->page = oled->first_page;
	oled->known |= KNOWN_PAGE;
}

/* Between E0 and EE only writes move the column, and EE puts it back. */
void oled_set_modify(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	if (oled->opcode == 0xe0)
		oled->modify_column = oled->column;
	else if (oled->modifying)
		oled->column = oled->modify_column;
	oled->modifying = oled->opcode == 0xe0;
}

/* Moves one axis of the pointer on, and says whether it wrapped. */
static bool axis_advance(u8 *position, u8 first, u8 last)
{
	bool wraps = *position >= last;

	*position = wraps ? first : *position + 1;
	return wraps;
}

static void oled_advance(struct chip *chip)
{
	struct oled *oled = &chip->oled;
	u8 end = chip_reads(chip, READ_WRAP_AT_WINDOW) ? oled->last_column :
							 chip->type->columns - 1;
	u8 start = chip_reads(chip, READ_WRAP_TO_START) ? oled->start_column : 0;
	bool wraps = oled_has(chip, HAS_MODES) || oled_has(chip, HAS_COLUMN_COMS);

	switch (oled->mode) {
	case MODE_HORIZONTAL:
		if (axis_advance(&oled->column, oled->first_column, oled->last_column))
			axis_advance(&oled->page, oled->first_page, oled->last_page);
		break;
	case MODE_VERTICAL:
		if (axis_advance(&oled->page, oled->first_page, oled->last_page) &&
		    !oled_has(chip, HAS_COLUMN_COMS))
			axis_advance(&oled->column, oled->first_column, oled->last_column);
		break;
	case MODE_PAGE:
		/* The SH1106 stops; the others go to a "start column" that nothing defines. */
		if (axis_advance(&oled->column, wraps ? start : end, end)) {
			oled->known &= ~KNOWN_COLUMN;
			oled->past_end = !wraps;
		}
		break;
	}
}

/* The remap acts here, so pixels already stored stay where they are. */
static u8 *oled_cell(struct chip *chip)
{
	const struct oled *oled = &chip->oled;
	int end = chip->type->columns - 1;

	if (oled->mode == MODE_INVALID || oled->column > end || oled->page >= oled_pages(chip))
		return NULL;
	if (oled_has(chip, HAS_COLUMN_COMS))
		return &chip->ram[oled->page][oled->column];
	return &chip->ram[oled->page][oled->seg_remap ? end - oled->column : oled->column];
}

static const char *oled_pointer_fault(struct chip *chip)
{
	const struct oled *oled = &chip->oled;

	if (oled->mode == MODE_INVALID)
		return "in addressing mode 3";
	if (!(oled->known & KNOWN_PAGE))
		return "with no defined page";
	if (oled->known != KNOWN_ALL)
		return "with no defined column";
	if (!oled_cell(chip))
		return "outside RAM";
	if (oled->mode != MODE_PAGE &&
	    (oled->column < oled->first_column || oled->column > oled->last_column ||
	     oled->page < oled->first_page || oled->page > oled->last_page))
		return "outside the window";
	return NULL;
}

void oled_write_ram(struct chip *chip, u8 byte)
{
	const struct oled *oled = &chip->oled;
	const char *fault = oled_pointer_fault(chip);
	u8 *cell = oled_cell(chip);

	if (oled->locked)
		return;
	if (oled->scrolling)
		chip_flag(chip, BAD_SCROLL, "data while scrolling");
	if (fault)
		chip_flag(chip, BAD_POINTER, "data %s (page %d, column %d)", fault, oled->page,
			  oled->column);
	if (cell && !(oled->past_end && chip_reads(chip, READ_DROP_PAST_END))) {
		*cell = byte;
		oled_advance(chip);
	}
}

u8 oled_read_ram(struct chip *chip)
{
	const u8 *cell = oled_cell(chip);

	if (!cell)
		return 0xff;
	if (!chip->oled.modifying)
		oled_advance(chip);
	return *cell;
}
