// SPDX-License-Identifier: GPL-2.0-only
/* Drives an 8x8 LED matrix on an HT16K33: no control bytes, one command a message. */
#include "core/chip/controller.h"

#define MATRIX_SIDE	8

#define HT16K33_STANDBY		0x20
#define HT16K33_RUN		0x21
#define HT16K33_DISPLAY_OFF	0x80
#define HT16K33_DISPLAY_ON	0x81	/* and no blinking */
#define HT16K33_DUTY		0xe0	/* | sixteenths - 1 */

static int matrix_command(struct controller *controller, u8 command)
{
	return controller->link->write(controller->link, &command, 1);
}

/* Line y is byte 2y; the odd bytes are a second matrix or colour, and stay dark. */
static void matrix_render(const struct panel *panel, const struct scene *scene, u8 *ram)
{
	unsigned int x, y;

	memset(ram, 0, MATRIX_RAM_SIZE);
	for (x = 0; x < MATRIX_SIDE; x++) {
		u8 column = scene->columns[panel->mirrored ? MATRIX_SIDE - 1 - x : x];

		if (scene->look.inverted)
			column = ~column;
		for (y = 0; y < MATRIX_SIDE; y++)
			if (column & BIT(y))
				ram[2 * y] |= BIT((x + panel->column_offset) % MATRIX_SIDE);
	}
}

static int matrix_paint(struct controller *controller, const struct scene *scene, bool all)
{
	struct link *link = controller->link;
	u8 ram[MATRIX_RAM_SIZE], message[1 + MATRIX_RAM_SIZE];
	unsigned int first = 0, end = MATRIX_RAM_SIZE, count;
	int ret = 0;

	matrix_render(controller->panel, scene, ram);
	while (!all && first < end && ram[first] == controller->matrix[first])
		first++;
	while (!all && first < end && ram[end - 1] == controller->matrix[end - 1])
		end--;
	memcpy(controller->matrix, ram, sizeof(ram));

	for (; first < end && !ret; first += count) {
		count = min(end - first, link->limit - 1);
		message[0] = first;
		memcpy(message + 1, ram + first, count);
		ret = link->write(link, message, 1 + count);
	}
	return ret;
}

static int matrix_darken(struct controller *controller)
{
	if (controller->belief == BELIEF_SURE && !controller->look.lit)
		return 0;

	/* In standby the chip may heed nothing but HT16K33_RUN. */
	return matrix_command(controller, HT16K33_RUN) ?:
	       matrix_command(controller, HT16K33_DISPLAY_OFF) ?:
	       matrix_command(controller, HT16K33_STANDBY);
}

static int matrix_show(struct controller *controller, const struct scene *scene)
{
	bool all = controller->belief != BELIEF_SURE || !controller->look.lit;
	u8 duty = scene->look.contrast >> 4;
	int ret = 0;

	if (!scene->look.lit)
		return matrix_darken(controller);

	if (all)
		ret = matrix_command(controller, HT16K33_RUN);
	if (!ret && (all || duty != controller->look.contrast >> 4))
		ret = matrix_command(controller, HT16K33_DUTY | duty);
	if (!ret)
		ret = matrix_paint(controller, scene, all);
	if (!ret && all)
		ret = matrix_command(controller, HT16K33_DISPLAY_ON);
	return ret;
}

/* There is no status to read, and all of the state takes only 24 bytes to send. */
static int matrix_check(struct controller *controller)
{
	controller->belief = BELIEF_DOUBTED;
	return 0;
}

const struct backend matrix_backend = {
	.show = matrix_show,
	.check = matrix_check,
};
