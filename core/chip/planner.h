/* SPDX-License-Identifier: GPL-2.0-only */
/* Brings an OLED chip's RAM to a picture in the fewest bytes. */
#ifndef SSD1306_PLANNER_H
#define SSD1306_PLANNER_H

#include "core/canvas.h"
#include "core/chip/link.h"
#include "core/chip/panel.h"

/* Neither a page nor a column, nor among the same 16 columns as any. */
#define POINTER_UNKNOWN	0xff

/* As large as a chip's RAM, to be taken a column or a byte at a time. */
union ram {
	__le64 columns[OLED_MAX_COLUMNS];
	u8 bytes[OLED_MAX_COLUMNS][OLED_MAX_PAGES];
};

/**
 * struct planner - what the chip is known to hold
 * @panel: where on the RAM the glass is
 * @link: the way to the chip
 * @picture: the columns of the glass as they are to be, bit 0 on top
 * @ram: its RAM, provided that @stale is false
 * @changed: nonzero for the bytes that the update under way must send
 * @stale: all of @ram is to be sent again
 * @start_line: the RAM row at the top of the glass
 * @page: where the next byte lands, or POINTER_UNKNOWN
 * @column: likewise
 * @addressed: the column that was last sent as an address
 */
struct planner {
	const struct panel *panel;
	struct link *link;
	u64 picture[OLED_MAX_COLUMNS];
	union ram ram;
	union ram changed;
	bool stale;
	unsigned int start_line;
	u8 page;
	u8 column;
	u8 addressed;
};

/* planner.c */
void planner_init(struct planner *planner, const struct panel *panel, struct link *link);
void planner_doubt(struct planner *planner);
void planner_load(struct planner *planner, const struct canvas *picture);
bool planner_holds(const struct planner *planner);
unsigned int planner_choose_start(const struct planner *planner);
int planner_send(struct planner *planner, unsigned int start_line);

/* spans.c */
int spans_send(struct planner *planner, unsigned int page, unsigned int start_line);

#endif
