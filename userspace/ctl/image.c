// SPDX-License-Identifier: GPL-2.0-only
/* ssd1306ctl image: shows a picture or an animation, or saves what it would show. */
#include <limits.h>

#include "../lib/movie.h"
#include "../lib/pace.h"
#include "../lib/picture.h"
#include "ctl.h"

#define MAX_PREVIEW_SIDE	256

static void image_save(const struct movie *movie, const char *path, enum export_format format)
{
	struct blob file = { };

	for (unsigned int i = 0; i < (format == EXPORT_PBM ? movie->count : 1); i++)
		export_append(&file, &movie->frames[i].bitmap, format);
	file_write(path, &file);
	free(file.data);
}

static void image_play(const struct movie *movie, struct panel *panel, unsigned int plays)
{
	struct pace pace = { };

	if (movie->count == 1) {
		panel_put(panel, 0, 0, &movie->frames[0].bitmap);
		return;
	}
	for (unsigned int play = 0; !plays || play < plays; play++) {
		for (unsigned int i = 0; i < movie->count; i++) {
			panel_stream(panel, 0, 0, &movie->frames[i].bitmap);
			pace_wait(&pace, movie->frames[i].delay_ms / 1000.0);
		}
	}
	panel_sync(panel);
}

static void image_run(const struct args *args)
{
	const char *path = args->operands[0], *output = args->values['o'], *error;
	enum export_format format = output ? args_export_format(args, output) : EXPORT_PNG;
	int plays = args_option_number(args, 'n', 0, INT_MAX, -1);
	struct movie_options options = {
		.threshold = args_option_number(args, 't', 1, GRAY_WHITE, 0),
		.dither = args->values['D'],
		.enlarge = args->values['e'],
		.invert = args->values['i'],
	};
	struct panel panel;
	struct movie movie;
	int size[2] = { };
	struct blob file;

	if (!output && (args->values['s'] || args->values['f']))
		args_fail(args, "--size and --format need --output");
	if (options.dither && options.threshold)
		args_fail(args, "choose either --dither or --threshold");
	args_pair(args, 's', 'x', 1, MAX_PREVIEW_SIDE, size);
	if (!size[0])
		panel_open(&panel, args->device, output ? O_RDONLY : O_RDWR);
	options.width = size[0] ?: panel.info.width;
	options.height = size[1] ?: panel.info.height;

	file = file_read(path, PICTURE_MAX_FILE);
	error = movie_load(&movie, file, &options);
	free(file.data);
	if (error)
		errx(EXIT_FAILURE, "%s: %s", file_name(path), error);

	if (output)
		image_save(&movie, output, format);
	else
		image_play(&movie, &panel, plays < 0 ? movie.plays : (unsigned int)plays);
	movie_free(&movie);
}

const struct verb image_verb = {
	.name = "image",
	.operands = "FILE",
	.min_operands = 1,
	.max_operands = 1,
	.summary = "Show a picture or an animated GIF",
	.details = "FILE is PNG, JPEG, GIF, BMP, PBM, PGM or PPM, of up to 64 megapixels. It is\n"
		   "fitted, centred and dithered; white is lit, and black and transparent are dark.\n"
		   "A picture of two colours that fits is shown pixel for pixel.",
	.options = {
		{ 'i', "invert", NULL, "light the dark parts, as for a black icon" },
		{ 't', "threshold", "LEVEL", "no dithering: light grays from LEVEL (1-255) up" },
		{ 'D', "dither", NULL, "treat two colours as a photograph too" },
		{ 'e', "enlarge", NULL, "enlarge a picture of two colours by a whole number" },
		{ 'n', "count", "N", "play N times, 0 for ever (default: as the GIF says)" },
		{ 'o', "output", "FILE", "save the result instead; a PBM gets every frame" },
		{ 's', "size", "WxH", "the size to save, so that no panel is needed" },
		FORMAT_OPTION,
	},
	.run = image_run,
};
