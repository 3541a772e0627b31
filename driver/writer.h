/* SPDX-License-Identifier: GPL-2.0-only */
/* One stream of text to a display. */
#ifndef SSD1306_WRITER_H
#define SSD1306_WRITER_H

#include "driver/display.h"

/**
 * struct writer - what one open file, or a tty, has half said; guarded by the display's lock
 * @display: where it goes; referenced from writer_open() to writer_close()
 * @input: half-read characters and sequences
 * @hold: its part in the open frame
 */
struct writer {
	struct display *display;
	struct term_input input;
	struct frame_hold hold;
};

void writer_open(struct writer *writer, struct display *display);
int writer_draw(struct writer *writer, const u8 *bytes, size_t count);
void writer_set_dialect(struct writer *writer, enum dialect dialect);
int writer_sync(struct writer *writer);
void writer_finish(struct writer *writer, enum commit mode);
void writer_close(struct writer *writer, enum commit mode);

#endif
