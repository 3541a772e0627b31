// SPDX-License-Identifier: GPL-2.0-only
/* Drives an 8x8 LED matrix on an HT16K33: no control bytes, one command a message. */
#include "core/chip/shadow.h"

#define MATRIX_SIDE	8
#define MATRIX_RAM_SIZE	16

#define HT16K33_STANDBY		0x20
#define HT16K33_RUN		0x21
#define HT16K33_DISPLAY_OFF	0x80
#define HT16K33_DISPLAY_ON	0x81	/* and no blinking */
#define HT16K33_DUTY		0xe0	/* | sixteenths - 1 */

struct matrix {
	struct shadow shadow;
	u8 ram[MATRIX_RAM_SIZE];
};

static int matrix_command(struct shadow *shadow, u8 command)
{
	return shadow->link->ops->send_bare(shadow->link, &command, 1);
}

/* Line y is byte 2y; the odd bytes are a second matrix or colour, and stay dark. */
static void matrix_render(const struct panel *panel, const struct canvas *picture,
			  const struct look *look, u8 *ram)
{
	unsigned int x, y;

	memset(ram, 0, MATRIX_RAM_SIZE);
	for (x = 0; x < MATRIX_SIDE; x++) {
		u8 column = picture->bytes[panel->mirrored ? MATRIX_SIDE - 1 - x : x];

		if (look->inverted)
			column = ~column;
		for (y = 0; y < MATRIX_SIDE; y++)
			if (column & BIT(y))
				ram[2 * y] |= BIT((x + panel->column_offset) % MATRIX_SIDE);
	}
}

static int matrix_paint(struct shadow *shadow, const struct canvas *picture,
			const struct look *look, bool all)
{
	struct matrix *matrix = container_of(shadow, struct matrix, shadow);
	struct link *link = shadow->link;
	u8 ram[MATRIX_RAM_SIZE], message[1 + MATRIX_RAM_SIZE];
	unsigned int first = 0, end = MATRIX_RAM_SIZE, count;
	int ret = 0;

	matrix_render(&shadow->panel, picture, look, ram);
	while (!all && first < end && ram[first] == matrix->ram[first])
		first++;
	while (!all && first < end && ram[end - 1] == matrix->ram[end - 1])
		end--;
	memcpy(matrix->ram, ram, sizeof(ram));

	for (; first < end && !ret; first += count) {
		count = min(end - first, link->room);
		message[0] = first;
		memcpy(message + 1, ram + first, count);
		ret = link->ops->send_bare(link, message, 1 + count);
	}
	return ret;
}

static int matrix_darken(struct shadow *shadow)
{
	if (shadow->belief == BELIEF_SURE && !shadow->look.lit)
		return 0;

	/* In standby the chip may heed nothing but HT16K33_RUN. */
	return matrix_command(shadow, HT16K33_RUN) ?:
	       matrix_command(shadow, HT16K33_DISPLAY_OFF) ?:
	       matrix_command(shadow, HT16K33_STANDBY);
}

static u8 matrix_duty(const struct look *look)
{
	return look->contrast >> (look->dim ? 6 : 4);
}

static int matrix_show(struct shadow *shadow, const struct canvas *picture, const struct look *look)
{
	bool all = shadow->belief != BELIEF_SURE || !shadow->look.lit;
	u8 duty = matrix_duty(look);
	int ret = 0;

	if (!look->lit)
		return matrix_darken(shadow);

	if (all)
		ret = matrix_command(shadow, HT16K33_RUN);
	if (!ret && (all || duty != matrix_duty(&shadow->look)))
		ret = matrix_command(shadow, HT16K33_DUTY | duty);
	if (!ret)
		ret = matrix_paint(shadow, picture, look, all);
	if (!ret && all)
		ret = matrix_command(shadow, HT16K33_DISPLAY_ON);
	return ret;
}

/* There is no status to read, and all of the state takes only 24 bytes to send. */
static int matrix_check(struct shadow *shadow)
{
	shadow->belief = BELIEF_DOUBTED;
	return 0;
}

static size_t matrix_size(const struct panel *declared)
{
	(void)declared;
	return sizeof(struct matrix);
}

const struct backend matrix_backend = {
	.size = matrix_size,
	.show = matrix_show,
	.check = matrix_check,
};
