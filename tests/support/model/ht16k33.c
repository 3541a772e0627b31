// SPDX-License-Identifier: GPL-2.0-only
/* The HT16K33 LED controller, with no keys attached. */
#include "chip.h"

/* Its RAM is ram[0]: byte 2n holds ROW0-7 of COMn, and byte 2n + 1 holds ROW8-15. */
#define RAM_SIZE	16

static void ht16k33_reset(struct chip *chip)
{
	chip->matrix = (struct ht16k33) { .brightness = 15 };
}

static void ht16k33_start(struct chip *chip)
{
	chip->matrix.have_command = false;
	chip->matrix.writing = false;
}

/* Sources disagree on what standby accepts. */
static bool ht16k33_check_awake(struct chip *chip, u8 byte)
{
	if (!chip->matrix.oscillator)
		chip_flag(chip, BAD_STANDBY, "%02X before the oscillator is on", byte);
	return chip->matrix.oscillator || chip_reads(chip, READ_STANDBY_LISTENS);
}

static void ht16k33_command(struct chip *chip, u8 byte)
{
	struct ht16k33 *matrix = &chip->matrix;

	switch (byte) {
	case 0x00 ... 0x0f:
	case 0x40 ... 0x45:	/* key RAM */
	case 0x60:		/* interrupt flag */
		matrix->pointer = byte;
		matrix->writing = byte < RAM_SIZE;
		break;
	case 0x20 ... 0x21:
		matrix->oscillator = byte & 1;
		break;
	case 0x80 ... 0x87:
		if (ht16k33_check_awake(chip, byte)) {
			matrix->on = byte & 1;
			matrix->blink = byte >> 1 & 3;
		}
		break;
	case 0xa0 ... 0xa1:
	case 0xa3:
		if (ht16k33_check_awake(chip, byte))
			matrix->interrupt = byte & 3;
		break;
	case 0xe0 ... 0xef:
		if (ht16k33_check_awake(chip, byte))
			matrix->brightness = byte & 0x0f;
		break;
	default:
		chip_flag(chip, BAD_OPCODE, "the ht16k33 has no command %02X", byte);
	}
}

static u8 *ht16k33_next_cell(struct chip *chip)
{
	u8 *cell = &chip->ram[0][chip->matrix.pointer];

	chip->matrix.pointer = (chip->matrix.pointer + 1) % RAM_SIZE;
	return cell;
}

static void ht16k33_write(struct chip *chip, u8 byte)
{
	struct ht16k33 *matrix = &chip->matrix;

	if (!matrix->have_command)
		ht16k33_command(chip, byte);
	else if (!matrix->writing)
		chip_flag(chip, BAD_CONTROL, "%02X follows a command in its message", byte);
	else if (ht16k33_check_awake(chip, byte))
		*ht16k33_next_cell(chip) = byte;
	matrix->have_command = true;
}

static u8 ht16k33_read(struct chip *chip)
{
	return chip->matrix.pointer < RAM_SIZE ? *ht16k33_next_cell(chip) : 0;
}

static bool ht16k33_is_lit(const struct chip *chip)
{
	return chip->matrix.oscillator && chip->matrix.on && !chip->matrix.blink;
}

static void ht16k33_draw_row(const struct chip *chip, u8 pad, u8 *page, u8 bit)
{
	for (int x = 0; x < chip->wiring.width; x++) {
		int pin = chip->wiring.column_pad[x];

		if (chip->ram[0][2 * pad + pin / 8] >> pin % 8 & 1)
			page[x] |= bit;
	}
}

static int ht16k33_describe(const struct chip *chip, char *out)
{
	const struct ht16k33 *matrix = &chip->matrix;

	return snprintf(out, CHIP_REPORT_SIZE,
			"on=%d lit=%d oscillator=%d blink=%d brightness=%d interrupt=%d pointer=%d\n",
			matrix->on, ht16k33_is_lit(chip), matrix->oscillator, matrix->blink,
			matrix->brightness, matrix->interrupt, matrix->pointer);
}

const struct chip_ops ht16k33_ops = {
	.reset = ht16k33_reset,
	.start = ht16k33_start,
	.write = ht16k33_write,
	.read = ht16k33_read,
	.is_lit = ht16k33_is_lit,
	.draw_row = ht16k33_draw_row,
	.describe = ht16k33_describe,
};
