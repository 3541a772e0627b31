/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands of the SSD1306 family. */
#ifndef SSD1306_COMMANDS_H
#define SSD1306_COMMANDS_H

#include "core/port.h"

#define OLED_MAX_COLUMNS	132

#define OLED_COLUMN_LOW		0x00	/* | nibble */
#define OLED_COLUMN_HIGH	0x10	/* | nibble */
#define OLED_ADDRESSING		0x20
#define   OLED_ADDRESSING_HORIZONTAL	0x00
#define   OLED_ADDRESSING_VERTICAL	0x01
#define   OLED_ADDRESSING_PAGE		0x02
#define OLED_WINDOW_COLUMNS	0x21
#define OLED_WINDOW_PAGES	0x22
#define OLED_FADE		0x23
#define OLED_SCROLL_RIGHT	0x26
#define OLED_SCROLL_LEFT	0x27
#define OLED_SCROLL_UP_RIGHT	0x29
#define OLED_SCROLL_UP_LEFT	0x2a
#define OLED_SHIFT_RIGHT	0x2c
#define OLED_SHIFT_LEFT		0x2d
#define OLED_SCROLL_STOP	0x2e
#define OLED_SCROLL_START	0x2f
#define OLED_START_LINE		0x40	/* | line */
#define OLED_CONTRAST		0x81
#define OLED_PUMP		0x8d
#define   OLED_PUMP_OFF			0x10
#define   OLED_PUMP_7V5			0x14
#define   SSD1316_PUMP_7V5		0x15
#define OLED_SEGMENT_IN_ORDER	0xa0
#define OLED_SEGMENT_REMAP	0xa1
#define OLED_SCROLL_AREA	0xa3
#define OLED_SHOW_RAM		0xa4	/* | light everything */
#define OLED_INVERSE		0xa6	/* | on */
#define OLED_MULTIPLEX		0xa8
#define OLED_IREF		0xad
#define   OLED_IREF_INTERNAL_30UA	0x30
#define   SSD1316_IREF_INTERNAL		0x10
#define OLED_DISPLAY_OFF	0xae
#define OLED_DISPLAY_ON		0xaf
#define OLED_PAGE		0xb0	/* | page */
#define OLED_SCAN_UP		0xc0
#define OLED_SCAN_DOWN		0xc8
#define OLED_COM_OFFSET		0xd3
#define OLED_CLOCK		0xd5
#define OLED_ZOOM		0xd6
#define OLED_PRECHARGE		0xd9
#define   OLED_PRECHARGE_SHORTEST	0x11
#define OLED_PINS		0xda
#define   OLED_PINS_SEQUENTIAL		0x02
#define   OLED_PINS_ALTERNATE		0x12
#define   OLED_PINS_SWAPPED		0x20
#define OLED_VCOMH		0xdb
#define   OLED_VCOMH_LOWEST		0x00
#define OLED_NOP		0xe3

#define SSD1305_LOOKUP_TABLE	0x91
#define SSD1305_SUPPLY		0xad
#define   SSD1305_SUPPLY_EXTERNAL	0x8e
#define SSD1305_COLOUR_MODE	0xd8
#define   SSD1305_AREA_COLOUR		0x30
#define   SSD1305_LOW_POWER		0x05

#define SSD1309_LOCK		0xfd
#define   SSD1309_UNLOCK		0x12

#define SH1106_PUMP_8V		0x32
#define SH1106_PUMP		0xad
#define   SH1106_PUMP_OFF		0x8a
#define   SH1106_PUMP_ON		0x8b
#define SH1106_MODIFY		0xe0
#define SH1106_MODIFY_END	0xee

#define SH1107_PAGE_MODE	0x20
#define SH1107_START_LINE	0xdc

#define CH1115_USUAL_PADS	0xa2

#define OLED_STATUS_OFF		0x40

/* No command has more. */
#define OLED_MAX_ARGUMENTS	7
/* What can go before pixels: start line, page, and two nibbles of column. */
#define OLED_MAX_LEAD		4

/* An opcode and its arguments. A script is an array of these that ends with an empty one. */
struct command {
	u8 count;
	u8 bytes[1 + OLED_MAX_ARGUMENTS];
};

#define COMMAND(...)	{ sizeof((u8[]){ __VA_ARGS__ }), { __VA_ARGS__ } }

#endif
