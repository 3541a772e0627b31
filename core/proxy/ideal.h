/* SPDX-License-Identifier: GPL-2.0-only */
/* An SSD1306 or SH1106 that exists only in RAM, for programs that were written for the chip. */
#ifndef SSD1306_IDEAL_H
#define SSD1306_IDEAL_H

#include "core/canvas.h"
#include "core/chip/commands.h"

#define IDEAL_ROWS	64
#define IDEAL_PAGES	(IDEAL_ROWS / 8)

/* Its glass, which is upright with the usual set-up. The fields are as in struct panel. */
struct ideal_glass {
	u8 columns;		/* of RAM: 132 makes it an SH1106 */
	u8 width;
	u8 height;
	u8 column_offset;
	u8 com_offset;
	u8 pins;
};

/* What the bytes so far have brought. The owner clears those that it has dealt with. */
enum ideal_event {
	IDEAL_DRAWN = 1,	/* ideal_line() has something new */
	IDEAL_WHOLE = 2,	/* the window or the last page has been filled */
	IDEAL_CONTRAST = 4,
	IDEAL_SET_UP = 8,	/* a command that programs send only as they start */
};

/* The part of one axis of RAM that the pointer goes round, and where it is. */
struct ideal_axis {
	u8 first;
	u8 last;
	u8 at;
};

struct ideal {
	struct ideal_glass glass;
	unsigned int events;

	/* The message in progress. */
	bool wants_control;
	bool one_byte;		/* follows the control byte, and then another of those */
	bool pixels;
	bool dummy_read;

	struct command command;	/* so far; it outlasts the message */

	u8 mode;
	struct ideal_axis column;
	struct ideal_axis page;
	bool modifying;		/* reads do not move the column, which goes back afterwards */
	u8 modified_column;

	bool on;
	bool all_on;
	bool inverse;
	bool remap;
	bool scan_down;
	u8 contrast;
	u8 start_line;
	u8 com_offset;
	u8 mux;
	u8 pins;

	/* The segments of each page that have been written, from @left up to @end. */
	struct {
		u8 left;
		u8 end;
	} drawn[IDEAL_PAGES];
	bool all_drawn;
	u8 ram[IDEAL_PAGES][OLED_MAX_COLUMNS];	/* by segment */
};

static inline bool ideal_is_sh1106(const struct ideal *ideal)
{
	return ideal->glass.columns == OLED_MAX_COLUMNS;
}

/* ideal.c. A message is ideal_start() and then its bytes. */
void ideal_init(struct ideal *ideal, const struct ideal_glass *glass);
void ideal_start(struct ideal *ideal);
void ideal_write(struct ideal *ideal, u8 byte);
u8 ideal_read(struct ideal *ideal);

/* obey.c */
void ideal_obey(struct ideal *ideal, u8 byte);

/* view.c */
bool ideal_line(const struct ideal *ideal, unsigned int y, struct area *area, u8 *bitmap);
bool ideal_is_blank(const struct ideal *ideal);
void ideal_seen(struct ideal *ideal);

#endif
