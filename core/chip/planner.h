/* SPDX-License-Identifier: GPL-2.0-only */
/* Brings an OLED chip's RAM to a picture in the least time. */
#ifndef SSD1306_PLANNER_H
#define SSD1306_PLANNER_H

#include "core/canvas.h"
#include "core/chip/link.h"
#include "core/chip/panel.h"

/* Neither a page nor a column, nor among the same 16 columns as any. */
#define POINTER_UNKNOWN	0xff

/* A word is 8 pages of one column. The largest RAM has 128 columns of two. */
#define RAM_MAX_WORDS	256

/**
 * struct planner - what the chip is known to hold
 * @panel: where on the RAM the glass is
 * @link: the way to the chip
 * @ram: its RAM, a column after another, provided that @stale is false
 * @picture: the part of that which is to be seen, as it would lie from line 0
 * @words: in @picture
 * @column_words: in a column of either
 * @changed: for each word of @ram, a bit for each page that the update must send
 * @stale: all of @ram is to be sent again
 * @start_line: the line of RAM that the first COM shows
 * @page: where the next byte lands, or POINTER_UNKNOWN
 * @column: likewise
 * @addressed: the column that was last sent as an address
 */
struct planner {
	const struct panel *panel;
	struct link *link;
	__le64 *ram;
	__le64 *picture;
	unsigned int words;
	unsigned int column_words;
	u8 changed[RAM_MAX_WORDS];
	bool stale;
	u8 start_line;
	u8 page;
	u8 column;
	u8 addressed;
};

/* ram.c */
size_t planner_memory(const struct panel *panel);
void planner_init(struct planner *planner, void *memory, const struct panel *panel,
		  struct link *link);
void planner_doubt(struct planner *planner);
void planner_load(struct planner *planner, const struct canvas *picture);

/* planner.c */
bool planner_holds(const struct planner *planner);
unsigned int planner_choose_start(const struct planner *planner);
int planner_send(struct planner *planner, unsigned int start_line);

/* spans.c */
int spans_send(struct planner *planner, unsigned int page, unsigned int start_line);

#endif
