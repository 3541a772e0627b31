// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs core/ in a process of its own, for tests and for callgrind.
 *
 * Each line of input is a verb, three numbers and some bytes in hexadecimal.
 * Each gets one line in reply; __init__.py is the other end.
 */
#include <stdio.h>

#include "core/chip/controller.h"
#include "core/splash.h"
#include "core/text/term.h"

#define WRITERS		2
#define DATA_MAX	(128 * 1024)

static struct panel panel;
static struct controller controller;
static struct term term;
static struct term_input inputs[WRITERS];
static struct scene scene;
static unsigned int rotation;
static u8 data[DATA_MAX];

static void hex_print(const void *bytes, size_t count)
{
	const u8 *byte = bytes;

	while (count--)
		printf("%02x", *byte++);
	putchar(' ');
}

static size_t hex_parse(const char *text)
{
	size_t count;

	for (count = 0; count < DATA_MAX && text[0] > ' ' && text[1] > ' '; text += 2)
		data[count++] = strtoul((char[]){ text[0], text[1], 0 }, NULL, 16);
	return count;
}

static int link_write(struct link *link, const u8 *bytes, unsigned int count)
{
	(void)link;
	hex_print(bytes, count);
	return 0;
}

static int link_read(struct link *link, u8 first)
{
	(void)link;
	(void)first;
	return -EOPNOTSUPP;
}

static struct link link = { .write = link_write, .read = link_read };

static void input_mark(struct term_input *input, enum term_mark mark)
{
	(void)input;
	printf("%d ", mark);
}

static void font_replace(const struct font *font)
{
	free(term.loaded.glyphs);
	free(term.loaded.map);
	term.loaded = *font;
}

static void rig_panel(enum chip_id chip, unsigned int width, unsigned int height)
{
	panel_init(&panel, chip, width, height);
	controller = (struct controller){ .panel = &panel, .link = &link };
	scene.look = (struct look){ .lit = true, .contrast = panel.chip->contrast };
	font_replace(&(struct font){});
	for (int i = 0; i < WRITERS; i++)
		inputs[i] = (struct term_input){ .mark = input_mark };
}

static void rig_shape(unsigned int degrees, unsigned int limit)
{
	rotation = degrees;
	link.limit = limit;
	term_init(&term);
	term_resize(&term, degrees % 180 ? panel.height : panel.width,
		    degrees % 180 ? panel.width : panel.height);
}

static void *data_copy(size_t offset, size_t size)
{
	return memcpy(malloc(size), data + offset, size);
}

static int rig_font(struct font font)
{
	size_t size = font.glyph_count * font.height;
	int ret = font_check_size(&font);

	if (ret)
		return ret;
	font.glyphs = data_copy(0, size);
	font.map = data_copy(size, font.map_count * sizeof(*font.map));
	ret = font_index(&font);
	if (ret) {
		free(font.glyphs);
		free(font.map);
	} else {
		font_replace(&font);
	}
	return ret;
}

static void rig_look(void)
{
	char text[SCREEN_MAX_TEXT];

	printf("%u %u %u %u ", term_row(&term), term_column(&term), term_lines(&term),
	       term_columns(&term));
	hex_print(term.screen.canvas.bytes, canvas_size(&term.screen.canvas));
	hex_print(text, screen_text(&term.screen, text));
}

static void rig_run(const char *verb, unsigned int a, unsigned int b, unsigned int c, size_t count)
{
	if (!strcmp(verb, "panel")) {
		rig_panel(a, b, c);
	} else if (!strcmp(verb, "shape")) {
		rig_shape(a, b);
	} else if (!strcmp(verb, "write")) {
		term_write(&term, &inputs[a], data, count);
	} else if (!strcmp(verb, "close")) {
		term_finish(&term, &inputs[a]);
		inputs[a] = (struct term_input){ .mark = input_mark };
	} else if (!strcmp(verb, "font")) {
		printf("%d", rig_font((struct font){ a, b, c, NULL, NULL }));
	} else if (!strcmp(verb, "bytes")) {
		screen_put_bytes(&term.screen, a, data, count);
	} else if (!strcmp(verb, "splash")) {
		splash_draw(&term.screen.canvas);
	} else if (!strcmp(verb, "look")) {
		rig_look();
	} else if (!strcmp(verb, "doubt")) {
		controller.belief = BELIEF_DOUBTED;
	} else if (!strcmp(verb, "show")) {
		canvas_project(&term.screen.canvas, rotation, scene.columns);
		controller_show(&controller, &scene);
	} else {
		abort();
	}
}

int main(void)
{
	char verb[16], *line = NULL;
	unsigned int a, b, c;
	size_t size = 0;
	int used;

	while (getline(&line, &size, stdin) > 0) {
		if (sscanf(line, "%15s %u %u %u %n", verb, &a, &b, &c, &used) != 4)
			abort();
		rig_run(verb, a, b, c, hex_parse(line + used));
		putchar('\n');
		fflush(stdout);
	}
	free(line);
	return 0;
}
