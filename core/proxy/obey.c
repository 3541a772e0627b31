// SPDX-License-Identifier: GPL-2.0-only
/*
 * The ideal chip's commands.
 *
 * An address command is obeyed in any mode, as most real chips do and u8g2 needs.
 * Those for power, timing, scrolling and effects are taken whole, and dropped.
 */
#include "core/proxy/ideal.h"

#define SSD1306_MIN_MUX	16

/* With the commands of the SSD1305 and SSD1309, which programs send to an SSD1306 too. */
static unsigned int solomon_arguments(u8 opcode)
{
	switch (opcode) {
	case OLED_ADDRESSING:
	case OLED_FADE:
	case OLED_PUMP:
	case OLED_ZOOM:
	case SSD1305_COLOUR_MODE:
	case SSD1309_LOCK:
		return 1;
	case OLED_WINDOW_COLUMNS:
	case OLED_WINDOW_PAGES:
	case OLED_SCROLL_AREA:
		return 2;
	case SSD1305_LOOKUP_TABLE:
		return 4;
	case OLED_SCROLL_UP_RIGHT:
	case OLED_SCROLL_UP_LEFT:
		return 5;
	case OLED_SCROLL_RIGHT:
	case OLED_SCROLL_LEFT:
	case OLED_SHIFT_RIGHT:
	case OLED_SHIFT_LEFT:
		return 6;
	default:
		return 0;
	}
}

static unsigned int ideal_arguments(const struct ideal *ideal, u8 opcode)
{
	switch (opcode) {
	case OLED_CONTRAST:
	case OLED_MULTIPLEX:
	case OLED_IREF:
	case OLED_COM_OFFSET:
	case OLED_CLOCK:
	case OLED_PRECHARGE:
	case OLED_PINS:
	case OLED_VCOMH:
		return 1;
	default:
		return ideal_is_sh1106(ideal) ? 0 : solomon_arguments(opcode);
	}
}

static void axis_set(struct ideal_axis *axis, const u8 *arguments, u8 mask)
{
	axis->first = arguments[0] & mask;
	axis->last = arguments[1] & mask;
	axis->at = axis->first;
}

static void ideal_address(struct ideal *ideal, u8 opcode, const u8 *arguments)
{
	switch (opcode) {
	case OLED_COLUMN_LOW ... OLED_COLUMN_LOW | 0x0f:
		ideal->column.at = (ideal->column.at & 0xf0) | opcode;
		break;
	case OLED_COLUMN_HIGH ... OLED_COLUMN_HIGH | 0x0f:
		ideal->column.at = (ideal->column.at & 0x0f) | opcode << 4;
		break;
	case OLED_PAGE ... OLED_PAGE | (IDEAL_PAGES - 1):
		ideal->page.at = opcode - OLED_PAGE;
		break;
	case OLED_SEGMENT_IN_ORDER ... OLED_SEGMENT_REMAP:
		ideal->remap = opcode == OLED_SEGMENT_REMAP;
		break;
	case SH1106_MODIFY:
		ideal->modifying = true;
		ideal->modified_column = ideal->column.at;
		break;
	case SH1106_MODIFY_END:
		if (ideal->modifying)
			ideal->column.at = ideal->modified_column;
		ideal->modifying = false;
		break;
	}
	if (ideal_is_sh1106(ideal))
		return;

	if (opcode == OLED_ADDRESSING)
		ideal->mode = arguments[0] & 3;
	else if (opcode == OLED_WINDOW_COLUMNS)
		axis_set(&ideal->column, arguments, ideal->glass.columns - 1);
	else if (opcode == OLED_WINDOW_PAGES)
		axis_set(&ideal->page, arguments, IDEAL_PAGES - 1);
}

/* Returns whether it is a command that changes what the RAM shows. */
static bool ideal_show(struct ideal *ideal, u8 opcode, u8 argument)
{
	switch (opcode) {
	case OLED_START_LINE ... OLED_START_LINE | (IDEAL_ROWS - 1):
		/* u8g2 sends it before each page. */
		if (ideal->start_line == opcode - OLED_START_LINE)
			return false;
		ideal->start_line = opcode - OLED_START_LINE;
		return true;
	case OLED_SHOW_RAM ... OLED_SHOW_RAM | 1:
		ideal->all_on = opcode & 1;
		return true;
	case OLED_INVERSE ... OLED_INVERSE | 1:
		ideal->inverse = opcode & 1;
		return true;
	case OLED_DISPLAY_OFF ... OLED_DISPLAY_ON:
		ideal->on = opcode == OLED_DISPLAY_ON;
		return true;
	case OLED_SCAN_UP ... OLED_SCAN_DOWN | 7:
		ideal->scan_down = opcode >= OLED_SCAN_DOWN;
		return true;
	case OLED_MULTIPLEX:
		argument = argument % IDEAL_ROWS + 1;
		if (argument >= SSD1306_MIN_MUX || ideal_is_sh1106(ideal))
			ideal->mux = argument;
		ideal->events |= IDEAL_SET_UP;
		return true;
	case OLED_COM_OFFSET:
		ideal->com_offset = argument % IDEAL_ROWS;
		return true;
	case OLED_PINS:
		ideal->pins = ideal_is_sh1106(ideal) ? argument & ~OLED_PINS_SWAPPED : argument;
		return true;
	default:
		return false;
	}
}

/* Takes one byte of a command. */
void ideal_obey(struct ideal *ideal, u8 byte)
{
	struct command *command = &ideal->command;
	const u8 *bytes = command->bytes;

	command->bytes[command->count++] = byte;
	if (command->count <= ideal_arguments(ideal, bytes[0]))
		return;
	command->count = 0;

	if (bytes[0] == OLED_CONTRAST) {
		ideal->contrast = bytes[1];
		ideal->events |= IDEAL_CONTRAST;
	} else if (ideal_show(ideal, bytes[0], bytes[1])) {
		ideal->all_drawn = true;
		ideal->events |= IDEAL_DRAWN;
	} else {
		ideal_address(ideal, bytes[0], bytes + 1);
	}
}
