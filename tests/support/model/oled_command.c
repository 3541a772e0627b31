// SPDX-License-Identifier: GPL-2.0-only
/* The command parser of an OLED chip, and the commands that set one register. */
#include "oled.h"

#define OPCODE_LOCK	0xfd

/* Argument counts that the chip's type supplies. */
enum { SCROLL_ARGS = CHIP_MAX_ARGUMENTS + 1, DIAGONAL_ARGS, SHIFT_ARGS, NO_COMMAND };

struct command {
	u8 first, last;			/* opcodes */
	u8 args;
	u32 needs;
	void (*run)(struct chip *chip);	/* NULL if nothing that is modelled changes */
};

bool oled_check_argument(struct chip *chip, int index, bool valid)
{
	if (!valid)
		chip_flag(chip, BAD_ARGUMENT, "%02X is invalid as argument %d of %02X",
			  chip->oled.args[index], index + 1, chip->oled.opcode);
	return valid;
}

/* Owners report that an SH1106 blinks when it is sent its levels, so that needs a reason. */
static void oled_check_flicker(struct chip *chip, bool changes)
{
	if (chip->oled.on && !changes && oled_has(chip, HAS_DC_DC))
		chip_flag(chip, BAD_FLICKER, "%02X to a lit chip, for nothing", chip->oled.opcode);
}

static void oled_set_remap(struct chip *chip)
{
	struct oled *oled = &chip->oled;
	int end = chip->type->columns - 1;

	if (oled->seg_remap != (oled->opcode & 1) && oled_has(chip, HAS_DC_DC) &&
	    chip_reads(chip, READ_REMAP_AT_ONCE)) {
		for (int page = 0; page < CHIP_PAGES; page++) {
			for (int seg = 0; seg <= end / 2; seg++) {
				u8 byte = chip->ram[page][seg];

				chip->ram[page][seg] = chip->ram[page][end - seg];
				chip->ram[page][end - seg] = byte;
			}
		}
	}
	oled->seg_remap = oled->opcode & 1;
}

static void oled_set_plain(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	switch (oled->opcode) {
	case 0x30 ... 0x33:
		oled->pump_setting = oled->opcode;
		break;
	case 0x81:
		oled_check_flicker(chip, oled->contrast != oled->args[0]);
		oled->contrast = oled->args[0];
		break;
	case 0xa2 ... 0xa3:
		oled->other_pads = oled->opcode & 1;
		break;
	case 0xa4 ... 0xa5:
		oled_check_flicker(chip, oled->all_on != (oled->opcode & 1));
		oled->all_on = oled->opcode & 1;
		break;
	case 0xa6 ... 0xa7:
		oled_check_flicker(chip, oled->inverse != (oled->opcode & 1));
		oled->inverse = oled->opcode & 1;
		break;
	case 0xc0:
	case 0xc8:
		oled->com_invdir = oled->opcode & 8;
		break;
	case 0xd5:
		oled->clock = oled->args[0];
		break;
	}
}

static void oled_check_pump(struct chip *chip)
{
	/* luma.oled leaves the pump of every SH1107 on. */
	if (chip->oled.on && chip->oled.pump && chip->wiring.flags & WIRED_EXTERNAL_VCC)
		chip_flag(chip, oled_has(chip, HAS_COLUMN_COMS) ? BAD_CUSTOMARY : BAD_PUMP,
			  "the pump runs against an external VCC");
}

static void oled_set_power(struct chip *chip)
{
	chip->oled.on = chip->oled.opcode != 0xae;
	oled_check_pump(chip);
}

static void oled_set_pump(struct chip *chip)
{
	u8 value = chip->oled.args[0];
	bool valid = value == 0x10;

	for (size_t i = 0; i < sizeof(chip->type->pump_on); i++)
		valid |= value && value == chip->type->pump_on[i];
	oled_check_argument(chip, 0, valid);
	chip->oled.pump_setting = value;
	chip->oled.pump = value & 0x04;
	oled_check_pump(chip);
}

static void oled_set_dc_dc(struct chip *chip)
{
	struct oled *oled = &chip->oled;
	bool pump = oled->args[0] & 1;

	oled_check_argument(chip, 0, (oled->args[0] | 1) == 0x8b);
	if (oled->on)
		chip_flag(chip, BAD_PUMP, "AD while the display is on");
	oled->pump = pump;
}

static void oled_set_supply(struct chip *chip)
{
	oled_check_argument(chip, 0, chip->oled.args[0] == 0x8e);
}

static void oled_set_iref(struct chip *chip)
{
	chip->oled.iref = chip->oled.args[0];
	oled_check_argument(chip, 0, !(chip->oled.iref & ~chip->type->iref_bits));
}

static void oled_set_mux(struct chip *chip)
{
	int mux = (chip->oled.args[0] & 0x3f) + 1;
	bool possible = mux >= chip->type->min_mux && mux <= chip->type->rows;

	oled_check_argument(chip, 0, possible && chip->oled.args[0] <= 0x3f);
	if (possible)
		chip->oled.mux = mux;
}

static void oled_set_offset(struct chip *chip)
{
	oled_check_argument(chip, 0, chip->oled.args[0] < chip->type->rows);
	chip->oled.offset = chip->oled.args[0] & 0x3f;
}

static void oled_set_precharge(struct chip *chip)
{
	u8 value = chip->oled.args[0];

	oled_check_argument(chip, 0, value & 0x0f && value & 0xf0);
	oled_check_flicker(chip, chip->oled.precharge != value);
	chip->oled.precharge = value;
}

static void oled_set_pins(struct chip *chip)
{
	u8 bits = PINS_ALTERNATE | (oled_has(chip, HAS_PIN_SWAP) ? PINS_SWAP : 0);

	chip->oled.pins = (chip->oled.args[0] & bits) | 0x02;
	oled_check_argument(chip, 0, chip->oled.args[0] == chip->oled.pins);
}

static void oled_set_vcomh(struct chip *chip)
{
	u8 value = chip->oled.args[0];

	/* 40 is not in the table, but u8g2 and luma.oled both send it. */
	if (oled_has(chip, HAS_VCOMH_TABLE))
		oled_check_argument(chip, 0,
				    !value || value == 0x20 || value == 0x30 || value == 0x40);
	oled_check_flicker(chip, chip->oled.vcomh != value);
	chip->oled.vcomh = value;
}

static void oled_set_fade(struct chip *chip)
{
	u8 value = chip->oled.args[0];

	oled_check_argument(chip, 0, (value & 0x30) != FADE_IN || oled_has(chip, HAS_FADE_IN));
	chip->oled.fade = value & 0x3f;
}

static void oled_set_zoom(struct chip *chip)
{
	struct oled *oled = &chip->oled;

	oled->zoom = oled->args[0] & 1;
	oled_check_argument(chip, 0, !oled->zoom || oled->pins & PINS_ALTERNATE);
}

static void oled_set_lock(struct chip *chip)
{
	u8 value = chip->oled.args[0];

	oled_check_argument(chip, 0, value == 0x12 || value == 0x16);
	chip->oled.locked = value & 0x04;
}

/* The first row that fits counts. */
static const struct command commands[] = {
	{ 0x20, 0x21, 0,		HAS_COLUMN_COMS,	sh1107_command },
	{ 0x30, 0x7f, NO_COMMAND,	HAS_COLUMN_COMS,	NULL },
	{ 0xa0, 0xa1, 0,		HAS_COLUMN_COMS,	sh1107_command },
	{ 0xa8, 0xa8, 1,		HAS_COLUMN_COMS,	sh1107_command },
	{ 0xad, 0xad, 1,		HAS_COLUMN_COMS,	sh1107_command },
	{ 0xb8, 0xbf, 0,		HAS_COLUMN_COMS,	oled_set_page },
	{ 0xd3, 0xd3, 1,		HAS_COLUMN_COMS,	sh1107_command },
	{ 0xda, 0xda, NO_COMMAND,	HAS_COLUMN_COMS,	NULL },
	{ 0xdc, 0xdc, 1,		HAS_COLUMN_COMS,	sh1107_command },
	{ 0x00, 0x17, 0,		0,			oled_set_nibble },
	{ 0x18, 0x1f, 0,		HAS_WIDE_NIBBLE,	oled_set_nibble },
	{ 0x20, 0x20, 1,		HAS_MODES,		oled_set_mode },
	{ 0x21, 0x21, 2,		HAS_MODES,		oled_set_columns },
	{ 0x22, 0x22, 2,		HAS_MODES,		oled_set_pages },
	{ 0x23, 0x23, 1,		HAS_EFFECTS,		oled_set_fade },
	{ 0x23, 0x23, 1,		HAS_PAD_CHOICE,		NULL },
	{ 0x24, 0x24, 2,		HAS_PAD_CHOICE,		NULL },
	{ 0x26, 0x27, 3,		HAS_PAD_CHOICE,		NULL },
	{ 0x26, 0x27, SCROLL_ARGS,	HAS_SCROLL,		oled_set_scroll },
	{ 0x29, 0x2a, DIAGONAL_ARGS,	HAS_SCROLL,		oled_set_scroll },
	{ 0x2c, 0x2d, SHIFT_ARGS,	HAS_SHIFT,		oled_shift },
	{ 0x2e, 0x2f, 0,		HAS_SCROLL,		oled_switch_scroll },
	{ 0x30, 0x33, 0,		HAS_DC_DC,		oled_set_plain },
	{ 0x40, 0x7f, 0,		0,			oled_set_start_line },
	{ 0x81, 0x81, 1,		0,			oled_set_plain },
	{ 0x82, 0x82, 1,		HAS_AREA_COLOUR,	NULL },
	{ 0x82, 0x82, 1,		HAS_PAD_CHOICE,		NULL },
	{ 0x8d, 0x8d, 1,		HAS_PUMP,		oled_set_pump },
	{ 0x91, 0x93, 4,		HAS_AREA_COLOUR,	NULL },
	{ 0xa0, 0xa1, 0,		0,			oled_set_remap },
	{ 0xa2, 0xa3, 0,		HAS_PAD_CHOICE,		oled_set_plain },
	{ 0xa3, 0xa3, 2,		HAS_SCROLL,		oled_set_scroll_area },
	{ 0xa4, 0xa7, 0,		0,			oled_set_plain },
	{ 0xa8, 0xa8, 1,		0,			oled_set_mux },
	{ 0xab, 0xab, 3,		HAS_AREA_COLOUR,	NULL },
	{ 0xac, 0xac, 0,		HAS_AREA_COLOUR,	oled_set_power },
	{ 0xad, 0xad, 1,		HAS_AREA_COLOUR,	oled_set_supply },
	{ 0xad, 0xad, 1,		HAS_DC_DC,		oled_set_dc_dc },
	{ 0xad, 0xad, 1,		HAS_IREF,		oled_set_iref },
	{ 0xae, 0xaf, 0,		0,			oled_set_power },
	{ 0xb0, 0xb7, 0,		0,			oled_set_page },
	{ 0xc0, 0xc0, 0,		0,			oled_set_plain },
	{ 0xc8, 0xc8, 0,		0,			oled_set_plain },
	{ 0xd3, 0xd3, 1,		0,			oled_set_offset },
	{ 0xd5, 0xd5, 1,		0,			oled_set_plain },
	{ 0xd6, 0xd6, 1,		HAS_EFFECTS,		oled_set_zoom },
	{ 0xd6, 0xd7, 0,		HAS_PAD_CHOICE,		NULL },
	{ 0xd8, 0xd8, 1,		HAS_AREA_COLOUR,	NULL },
	{ 0xd9, 0xd9, 1,		0,			oled_set_precharge },
	{ 0xda, 0xda, 1,		0,			oled_set_pins },
	{ 0xdb, 0xdb, 1,		0,			oled_set_vcomh },
	{ 0xdc, 0xdc, 1,		HAS_LOCK,		NULL },
	{ 0xe0, 0xe0, 0,		HAS_MODIFY,		oled_set_modify },
	{ 0xe3, 0xe3, 0,		0,			NULL },
	{ 0xee, 0xee, 0,		HAS_MODIFY,		oled_set_modify },
	{ OPCODE_LOCK, OPCODE_LOCK, 1,	HAS_LOCK,		oled_set_lock },
	{ 0 }
};

static const struct command *command_find(const struct chip *chip, u8 opcode)
{
	for (const struct command *command = commands; command->last; command++)
		if (opcode >= command->first && opcode <= command->last &&
		    oled_has(chip, command->needs))
			return command->args == NO_COMMAND ? NULL : command;
	return NULL;
}

static u8 command_args(const struct command *command, const struct chip_type *type)
{
	switch (command->args) {
	case SCROLL_ARGS:
		return type->scroll_args;
	case DIAGONAL_ARGS:
		return type->diagonal_args;
	case SHIFT_ARGS:
		return type->shift_args;
	default:
		return command->args;
	}
}

void oled_command(struct chip *chip, u8 byte)
{
	struct oled *oled = &chip->oled;
	const struct command *command = command_find(chip, oled->pending ? oled->opcode : byte);

	if (oled->pending) {
		oled->args[oled->received++] = byte;
		oled->pending--;
	} else {
		if (oled->locked && byte != OPCODE_LOCK)
			return;
		if (!command) {
			/* u8g2 and luma.oled send 8D to every SH1106. */
			chip_flag(chip, byte == 0x8d && oled_has(chip, HAS_DC_DC) ? BAD_CUSTOMARY :
										    BAD_OPCODE,
				  "the %s has no command %02X", chip->type->name, byte);
			return;
		}
		oled->opcode = byte;
		oled->received = 0;
		oled->pending = command_args(command, chip->type);
	}

	if (!oled->pending && command->run)
		command->run(chip);
}
