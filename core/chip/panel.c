// SPDX-License-Identifier: GPL-2.0-only
/* The tables of chips and of the glass that is sold with them. */
#include "core/chip/presets.h"
#include "core/chip/shadow.h"

/*
 * We never scroll vertically, but a smaller scroll area left by someone else
 * would forbid the start lines beyond it.
 *
 * Many a module sold as an SSD1306 is an SH1106, which skips the commands that
 * it lacks and runs their arguments. Those in the SSD1306's row only move its
 * column or start line, and both are set afterwards.
 */
const struct chip chips[] = {
	[CHIP_SSD1305] = {
		.name = "ssd1305", .backend = &oled_backend,
		.columns = 132, .rows = 64, .width = 128, .height = 64,
		.contrast = 0x80, .clock = 0x70, .binding_clock = 0x70,
		.precharge = 0x22, .vcomh = 0x34,
		.can_swap_pins = true, .has_colour = true,
		.plain = SCRIPT(OLED_SCROLL_STOP, OLED_ADDRESSING, OLED_ADDRESSING_PAGE,
				SSD1305_SUPPLY, SSD1305_SUPPLY_EXTERNAL, OLED_SCROLL_AREA, 0, 64),
		.scroll = SCRIPT(1, 0, 0, 0),
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 2, 0 },
	},
	[CHIP_SSD1306] = {
		.name = "ssd1306", .backend = &oled_backend,
		.columns = 128, .rows = 64, .width = 128, .height = 64,
		.contrast = 0xcf, .clock = 0x80, .binding_clock = 0x80,
		.precharge = 0xf1, .vcomh = 0x40,
		.can_swap_pins = true, .has_iref = true,
		.plain = SCRIPT(OLED_SCROLL_STOP, OLED_ADDRESSING, OLED_ADDRESSING_PAGE,
				OLED_FADE, 0, OLED_ZOOM, 0, OLED_SCROLL_AREA, 0, 64),
		.pump_on = SCRIPT(OLED_PUMP, OLED_PUMP_7V5),
		.pump_off = SCRIPT(OLED_PUMP, OLED_PUMP_OFF),
		.scroll = SCRIPT(0, 0, 0, 0, 0, 0xff),
		.scroll_frames = { 5, 64, 128, 256, 3, 4, 25, 2 },
	},
	[CHIP_SSD1309] = {
		.name = "ssd1309", .backend = &oled_backend,
		.columns = 128, .rows = 64, .width = 128, .height = 64,
		.contrast = 0x7f, .clock = 0x70, .binding_clock = 0xa0,
		.precharge = 0x22, .vcomh = 0x34,
		.can_swap_pins = true, .has_ssd1306_glass = true,
		.unlock = SCRIPT(SSD1309_LOCK, SSD1309_UNLOCK),
		.plain = SCRIPT(OLED_SCROLL_STOP, OLED_ADDRESSING, OLED_ADDRESSING_PAGE,
				OLED_SCROLL_AREA, 0, 64),
		.scroll = SCRIPT(0, 0, 0, 0, 0, 0, 127),
		.scroll_frames = { 5, 64, 128, 256, 2, 3, 4, 1 },
	},
	[CHIP_SSD1315] = {
		.name = "ssd1315", .backend = &oled_backend,
		.columns = 128, .rows = 64, .width = 128, .height = 64,
		.contrast = 0xcf, .clock = 0x80, .binding_clock = 0x80,
		.precharge = 0x22, .vcomh = 0x20,
		.can_swap_pins = true, .has_ssd1306_glass = true, .has_iref = true,
		.plain = SCRIPT(OLED_SCROLL_STOP, OLED_ADDRESSING, OLED_ADDRESSING_PAGE,
				OLED_FADE, 0, OLED_ZOOM, 0, OLED_SCROLL_AREA, 0, 64),
		.pump_on = SCRIPT(OLED_PUMP, OLED_PUMP_7V5),
		.pump_off = SCRIPT(OLED_PUMP, OLED_PUMP_OFF),
		.scroll = SCRIPT(0, 0, 0, 0, 0, 127),
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
	},
	[CHIP_SSD1316] = {
		.name = "ssd1316", .backend = &oled_backend,
		.columns = 128, .rows = 39, .width = 96, .height = 32,
		.contrast = 0x60, .clock = 0x80, .binding_clock = 0x80,
		.precharge = 0x22, .vcomh = 0x40,
		.scan_up = true, .can_swap_pins = true,
		.plain = SCRIPT(OLED_SCROLL_STOP, OLED_ADDRESSING, OLED_ADDRESSING_PAGE,
				OLED_FADE, 0, OLED_ZOOM, 0),
		.pump_on = SCRIPT(OLED_PUMP, SSD1316_PUMP_7V5),
		.pump_off = SCRIPT(OLED_PUMP, OLED_PUMP_OFF),
		.scroll = SCRIPT(0, 0, 0, 0, 0, 0, 127),
		.scroll_frames = { 6, 32, 64, 128, 3, 4, 5, 2 },
	},
	[CHIP_SH1106] = {
		.name = "sh1106", .backend = &oled_backend,
		.columns = 132, .rows = 64, .width = 128, .height = 64,
		.contrast = 0x80, .clock = 0x50, .binding_clock = 0x50,
		.precharge = 0x22, .vcomh = 0x35,
		.pump_on = SCRIPT(SH1106_PUMP, SH1106_PUMP_ON, SH1106_PUMP_8V),
		.pump_off = SCRIPT(SH1106_PUMP, SH1106_PUMP_OFF),
	},
	[CHIP_HT16K33] = {
		.name = "ht16k33", .backend = &matrix_backend,
		.columns = 8, .rows = 8, .width = 8, .height = 8,
		.contrast = 0xff,
	},
};

struct glass {
	u8 chip;
	u8 width;
	u8 height;
	u8 column;		/* of RAM, under the leftmost pixel */
	u8 com;			/* the argument of OLED_COM_OFFSET */
	bool sequential;
	bool internal_iref;
};

#define GLASS(name, id, w, h, ...)	{ .chip = id, .width = w, .height = h, __VA_ARGS__ },

static const struct glass glasses[] = {
	PRESET_GLASSES(GLASS)
	GLASS("ht16k33", CHIP_HT16K33, 8, 8, .column = 7)
};

/*
 * Describes the usual upright module of a size that fits the chip. Returns
 * false if no such glass is known; it is then guessed to be centred.
 */
bool panel_init(struct panel *panel, enum chip_id id, unsigned int width, unsigned int height)
{
	const struct chip *chip = &chips[id];
	const struct glass *glass;

	*panel = (struct panel){
		.chip = chip,
		.width = width,
		.height = height,
		.column_offset = (chip->columns - width) / 2,
		.pins = OLED_PINS_ALTERNATE,
		.clock = chip->clock,
		.precharge = chip->precharge,
		.scan_up = chip->scan_up,
	};

	for (glass = glasses; glass < glasses + ARRAY_SIZE(glasses); glass++) {
		bool fits = glass->chip == id ||
			    (glass->chip == CHIP_SSD1306 && chip->has_ssd1306_glass);

		if (fits && glass->width == width && glass->height == height) {
			if (glass->sequential)
				panel->pins = OLED_PINS_SEQUENTIAL;
			panel->column_offset = glass->column;
			panel->com_offset = glass->com;
			panel->internal_iref = glass->internal_iref && chip->has_iref;
			return true;
		}
	}
	return false;
}
