// SPDX-License-Identifier: GPL-2.0-only
/* The table of chips. */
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
