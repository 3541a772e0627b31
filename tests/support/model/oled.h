/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the OLED model share. */
#ifndef MODEL_OLED_H
#define MODEL_OLED_H

#include "chip.h"

enum oled_feature {
	HAS_MODES		= 1 << 0,	/* 20, 21, 22 */
	HAS_SCROLL		= 1 << 1,	/* 26, 27, 29, 2A, 2E, 2F, A3 */
	HAS_SCROLL_COLUMNS	= 1 << 2,	/* a set-up ends in a range of columns */
	HAS_SCROLL_STRIDE	= 1 << 3,	/* a set-up begins with columns per step */
	HAS_SHIFT		= 1 << 4,	/* 2C, 2D */
	HAS_EFFECTS		= 1 << 5,	/* 23, D6 */
	HAS_FADE_IN		= 1 << 6,
	HAS_PUMP		= 1 << 7,	/* 8D */
	HAS_DC_DC		= 1 << 8,	/* AD switches the pump, 30-33 set it */
	HAS_IREF		= 1 << 9,	/* AD selects the current reference */
	HAS_WIDE_NIBBLE		= 1 << 10,	/* 18-1F */
	HAS_PIN_SWAP		= 1 << 11,	/* DA bit 5 */
	HAS_SEG_PINS		= 1 << 12,	/* DA arranges SEG pads, not COM pads */
	HAS_VCOMH_TABLE		= 1 << 13,	/* the values of DB are checked */
	HAS_LOCK		= 1 << 14,	/* FD, DC */
	HAS_AREA_COLOUR		= 1 << 15,	/* 82, 91-93, AB, AC, D8, and AD for supplies */
	HAS_MODIFY		= 1 << 16,	/* E0, EE */
	HAS_RAM_READ		= 1 << 17,
	HAS_PAD_CHOICE		= 1 << 18,	/* A2, A3, and the CH1115's other commands */
	HAS_COLUMN_COMS		= 1 << 19,	/* the SH1107's RAM, and its 20, 21, B8-BF and DC */
};

enum oled_mode { MODE_HORIZONTAL, MODE_VERTICAL, MODE_PAGE, MODE_INVALID };

/* The parts of the RAM pointer whose value the datasheets define. */
#define KNOWN_LOW	0x01
#define KNOWN_HIGH	0x02
#define KNOWN_PAGE	0x04
#define KNOWN_COLUMN	(KNOWN_LOW | KNOWN_HIGH)
#define KNOWN_ALL	(KNOWN_COLUMN | KNOWN_PAGE)

#define PINS_ALTERNATE	0x10
#define PINS_SWAP	0x20
#define IREF_INTERNAL	0x10
#define FADE_IN		0x10
#define FADE_DARKENS	0x20

static inline bool oled_has(const struct chip *chip, u32 features)
{
	return (chip->type->features & features) == features;
}

static inline int oled_pages(const struct chip *chip)
{
	return (chip->type->rows + 7) / 8;
}

/* oled_command.c */
void oled_command(struct chip *chip, u8 byte);
bool oled_check_argument(struct chip *chip, int index, bool valid);

/* oled_ram.c */
void oled_set_nibble(struct chip *chip);
void oled_set_page(struct chip *chip);
void oled_set_mode(struct chip *chip);
void oled_set_columns(struct chip *chip);
void oled_set_pages(struct chip *chip);
void oled_set_modify(struct chip *chip);
void oled_write_ram(struct chip *chip, u8 byte);
u8 oled_read_ram(struct chip *chip);

/* sh1107.c */
void sh1107_command(struct chip *chip);
void sh1107_draw_row(const struct chip *chip, u8 pad, u8 *page, u8 bit);

/* oled_scroll.c */
void oled_set_scroll(struct chip *chip);
void oled_set_scroll_area(struct chip *chip);
void oled_set_start_line(struct chip *chip);
void oled_switch_scroll(struct chip *chip);
void oled_shift(struct chip *chip);
void oled_run_frame(struct chip *chip);

#endif
