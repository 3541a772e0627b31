// SPDX-License-Identifier: GPL-2.0-only
/* Feeds text to a display's terminal, and opens and ends frames as the text says. */
#include "driver/writer.h"

static void writer_mark(struct term_input *input, enum term_mark mark)
{
	struct writer *writer = container_of(input, struct writer, input);
	struct display *display = writer->display;

	display_step(display, frame_mark(&display->frame, &writer->hold, mark,
					 display_canvas(display)));
}

void writer_open(struct writer *writer, struct display *display)
{
	*writer = (struct writer){ .display = display, .input.mark = writer_mark };
	display_get(display);
}

/* Draws in one go, with no other writer's text in between. The caller commits. */
int writer_draw(struct writer *writer, const u8 *bytes, size_t count)
{
	struct display *display = writer->display;
	int ret = display_lock(display);

	if (ret)
		return ret;
	display_begin_drawing(display);
	term_write(&display->term, &writer->input, bytes, count);
	display_unlock(display);
	return 0;
}

void writer_set_dialect(struct writer *writer, enum dialect dialect)
{
	if (display_lock(writer->display))
		return;
	term_set_dialect(&writer->input, dialect);
	display_unlock(writer->display);
}

/* Leaves the frame, and waits for the glass. */
int writer_sync(struct writer *writer)
{
	struct display *display = writer->display;
	int ret = display_lock(display);

	if (ret)
		return ret;
	display_step(display, frame_leave(&display->frame, &writer->hold));
	return display_commit(display, COMMIT_WAIT);
}

/* Ends the text, and starts afresh. close() cannot report an error from here; fsync() can. */
void writer_finish(struct writer *writer, enum commit mode)
{
	struct display *display = writer->display;
	bool changed;

	if (display_lock(display))
		return;

	changed = writer->input.decoder.count;
	if (changed) {
		display_begin_drawing(display);
		term_finish(&display->term, &writer->input);
	}
	writer->input = (struct term_input){ .mark = writer_mark };

	if (changed || frame_is_held_by(&display->frame, &writer->hold)) {
		display_step(display, frame_close(&display->frame, &writer->hold,
						  display_canvas(display)));
		display_commit(display, mode);
	} else {
		display_unlock(display);
	}
}

void writer_close(struct writer *writer, enum commit mode)
{
	writer_finish(writer, mode);
	display_put(writer->display);
}
