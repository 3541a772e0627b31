/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every name that a panel goes by, and the wiring of each glass that is sold.
 *
 * These lists become the compatibles, each bus's ids and the table of glass.
 */
#ifndef SSD1306_PRESETS_H
#define SSD1306_PRESETS_H

#include "core/chip/panel.h"

/**
 * struct preset - what a compatible string or a bus's id stands for
 * @chip: the controller
 * @width: of the glass, or 0 for the chip's usual one
 * @height: likewise
 * @plain: a matrix whose first column is on the first pin
 * @alias: one more name for it in /dev
 */
struct preset {
	enum chip_id chip;
	u8 width;
	u8 height;
	bool plain;
	const char *alias;
};

#define PRESET(...)	(&(const struct preset){ __VA_ARGS__ })

/*
 * NAME(vendor, name, preset...). Mainline's ssd130x claims the plain forms too, and
 * wins where it is built. Those that end in -chr are ours alone.
 */
#define PRESET_NAMES(NAME)								\
	NAME("solomon",    "ssd1305",         CHIP_SSD1305)				\
	NAME("solomon",    "ssd1305-chr",     CHIP_SSD1305)				\
	NAME("solomon",    "ssd1306",         CHIP_SSD1306)				\
	NAME("solomon",    "ssd1306-chr",     CHIP_SSD1306)				\
	NAME("solomon",    "ssd1309",         CHIP_SSD1309)				\
	NAME("solomon",    "ssd1309-chr",     CHIP_SSD1309)				\
	NAME("solomon",    "ssd1315",         CHIP_SSD1315)				\
	NAME("solomon",    "ssd1315-chr",     CHIP_SSD1315)				\
	NAME("solomon",    "ssd1316",         CHIP_SSD1316)				\
	NAME("solomon",    "ssd1316-chr",     CHIP_SSD1316)				\
	NAME("sinowealth", "sh1106",          CHIP_SH1106)				\
	NAME("sinowealth", "sh1106-chr",      CHIP_SH1106)				\
	NAME("trec",       "mseSSD1306",      CHIP_SSD1306, .alias = "mseSSD1306")

/* The same, for chips that are made only for I2C. */
#define PRESET_I2C_NAMES(NAME)								\
	NAME("holtek",     "ht16k33-8x8",     CHIP_HT16K33)				\
	NAME("holtek",     "ht16k33-8x8-chr", CHIP_HT16K33)

/* GLASS(name, chip, width, height, wiring...) has the id NAME-WIDTHxHEIGHT. */
#define PRESET_GLASSES(GLASS)								\
	GLASS("ssd1305", CHIP_SSD1305, 128, 64)						\
	GLASS("ssd1305", CHIP_SSD1305, 128, 32, .column = 4)				\
	GLASS("ssd1306", CHIP_SSD1306, 128, 64)						\
	GLASS("ssd1306", CHIP_SSD1306, 128, 32, .sequential = true)			\
	GLASS("ssd1306", CHIP_SSD1306,  96, 32, .column = 16)				\
	GLASS("ssd1306", CHIP_SSD1306,  96, 16, .sequential = true)			\
	GLASS("ssd1306", CHIP_SSD1306,  72, 40, .column = 28, .internal_iref = true)	\
	GLASS("ssd1306", CHIP_SSD1306,  64, 48, .column = 32)				\
	GLASS("ssd1306", CHIP_SSD1306,  64, 32, .column = 32)				\
	GLASS("ssd1309", CHIP_SSD1309, 128, 64)						\
	GLASS("ssd1315", CHIP_SSD1315, 128, 64)						\
	GLASS("ssd1316", CHIP_SSD1316, 128, 32)						\
	GLASS("ssd1316", CHIP_SSD1316,  96, 32)						\
	GLASS("sh1106",  CHIP_SH1106,  128, 64, .column = 2)				\
	GLASS("sh1106",  CHIP_SH1106,  128, 32, .column = 2, .com = 0x10)		\
	GLASS("sh1106",  CHIP_SH1106,   72, 40, .column = 30, .com = 0x0c)		\
	GLASS("sh1106",  CHIP_SH1106,   64, 32, .column = 32)

#endif
