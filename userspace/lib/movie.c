// SPDX-License-Identifier: GPL-2.0-only
/* Fits every frame of a picture to a panel, before any of them is shown. */
#include <stdlib.h>

#include "movie.h"
#include "picture.h"

/* What becomes of each frame. The size is on the panel, so after turning. */
struct fit {
	int width;
	int height;
	int threshold;
	bool sharp;
};

static const char *movie_decode(struct picture *picture, unsigned int index, bool invert)
{
	const char *error = picture_decode(picture, index);

	if (!error && invert)
		gray_invert(&picture->frame);
	return error;
}

/*
 * Art is a picture of two colours, of which the lighter is lit. Returns the threshold that parts
 * them, or 0. A frame that does not decode is left for the caller to meet again.
 */
static int movie_art_threshold(struct picture *picture, bool invert)
{
	int darkest = GRAY_WHITE, lightest = GRAY_BLACK, colours = 0;
	bool seen[GRAY_WHITE + 1] = { };

	for (unsigned int index = 0; index < picture->frames && colours <= 2; index++) {
		if (movie_decode(picture, index, invert))
			return 0;
		for (size_t i = 0; i < gray_size(&picture->frame); i++) {
			u8 value = picture->frame.pixels[i];

			colours += !seen[value];
			seen[value] = true;
			darkest = MIN(darkest, value);
			lightest = MAX(lightest, value);
		}
	}
	if (colours == 1 && (darkest == GRAY_BLACK || darkest == GRAY_WHITE))
		return GRAY_WHITE;
	return colours == 2 ? lightest : 0;
}

static struct fit movie_fit(struct picture *picture, const struct movie_options *options)
{
	bool sideways = orientation_is_sideways(picture->orientation);
	int width = sideways ? picture->height : picture->width;
	int height = sideways ? picture->width : picture->height;
	int times = MIN(options->width / width, options->height / height);
	int art = times && !options->dither ? movie_art_threshold(picture, options->invert) : 0;
	struct fit fit = { options->width, options->height, options->threshold ?: art, art };

	if (art) {
		fit.width = options->enlarge ? width * times : width;
		fit.height = options->enlarge ? height * times : height;
	} else if (width * options->height > height * options->width) {
		fit.height = MAX(1, (height * options->width + width / 2) / width);
	} else {
		fit.width = MAX(1, (width * options->height + height / 2) / height);
	}
	return fit;
}

static void movie_render(const struct picture *picture, const struct fit *fit, struct bitmap *to)
{
	struct gray scaled = orientation_is_sideways(picture->orientation) ?
		gray_scale(&picture->frame, fit->height, fit->width, fit->sharp) :
		gray_scale(&picture->frame, fit->width, fit->height, fit->sharp);
	struct gray upright = gray_orient(&scaled, picture->orientation);
	int left = (to->width - fit->width) / 2;
	int top = (to->height - fit->height) / 2;

	if (fit->threshold)
		gray_threshold(&upright, fit->threshold, to, left, top);
	else
		gray_dither(&upright, to, left, top);
	gray_free(&upright);
	gray_free(&scaled);
}

const char *movie_load(struct movie *movie, struct blob file, const struct movie_options *options)
{
	struct picture picture;
	const char *error;
	struct fit fit;

	*movie = (struct movie){ };
	/* Transparency is to end up dark, whether or not the picture is inverted. */
	error = picture_open(&picture, file, options->invert ? GRAY_WHITE : GRAY_BLACK);
	if (error)
		return error;

	fit = movie_fit(&picture, options);
	movie->plays = picture.plays;
	movie->frames = xcalloc(picture.frames, sizeof(*movie->frames));
	for (; movie->count < picture.frames; movie->count++) {
		struct movie_frame *frame = &movie->frames[movie->count];

		error = movie_decode(&picture, movie->count, options->invert);
		if (error)
			break;
		frame->bitmap = bitmap_new(options->width, options->height);
		frame->delay_ms = picture.delay_ms;
		movie_render(&picture, &fit, &frame->bitmap);
	}
	picture_close(&picture);
	if (error)
		movie_free(movie);
	return error;
}

void movie_free(struct movie *movie)
{
	for (unsigned int i = 0; i < movie->count; i++)
		bitmap_free(&movie->frames[i].bitmap);
	free(movie->frames);
}
