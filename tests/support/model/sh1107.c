// SPDX-License-Identifier: GPL-2.0-only
/* Where the SH1107 differs from the SH1106: its columns are COM lines, and its rows segments. */
#include "oled.h"

#define SIDE	128

/* Its commands that the other chips lack, or that have wider arguments here. */
void sh1107_command(struct chip *chip)
{
	struct oled *oled = &chip->oled;
	u8 value = oled->args[0] % SIDE;

	switch (oled->opcode) {
	case 0x20 ... 0x21:
		oled->mode = oled->opcode & 1 ? MODE_VERTICAL : MODE_PAGE;
		break;
	case 0xa0 ... 0xa1:
		oled->seg_remap = oled->opcode & 1;
		break;
	case 0xa8:
		oled->mux = value + 1;
		break;
	case 0xad:
		oled_check_argument(chip, 0, oled->args[0] >> 4 == 8);
		if (oled->on)
			chip_flag(chip, BAD_PUMP, "AD while the display is on");
		oled->pump = value & 1;
		break;
	case 0xd3:
		oled->offset = value;
		break;
	case 0xdc:
		oled->start_line = value;
		break;
	}
}

static bool sh1107_pixel(const struct chip *chip, int com, int seg)
{
	const struct oled *oled = &chip->oled;
	int line = ((oled->com_invdir ? oled->mux - 1 - com : com) + oled->offset + SIDE) % SIDE;
	int row = oled->seg_remap ? SIDE - 1 - seg : seg;
	bool set = chip->ram[row / 8][(line + oled->start_line) % SIDE] >> row % 8 & 1;

	return line < oled->mux && (oled->all_on || set != oled->inverse);
}

void sh1107_draw_row(const struct chip *chip, u8 pad, u8 *page, u8 bit)
{
	const struct chip_wiring *wiring = &chip->wiring;

	for (int x = 0; x < wiring->width; x++) {
		u8 other = wiring->column_pad[x];

		if (wiring->flags & WIRED_SIDEWAYS ? sh1107_pixel(chip, pad, other) :
						     sh1107_pixel(chip, other, pad))
			page[x] |= bit;
	}
}
