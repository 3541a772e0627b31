/* SPDX-License-Identifier: GPL-2.0-only */
/* Fits every frame of a picture to a panel, before any of them is shown. */
#ifndef MOVIE_H
#define MOVIE_H

#include "bitmap.h"

struct movie_options {
	int width;
	int height;
	int threshold;	/* the darkest gray that is lit; 0 to dither */
	bool dither;	/* even a picture of two colours */
	bool enlarge;	/* even a picture of two colours */
	bool invert;
};

struct movie_frame {
	struct bitmap bitmap;
	unsigned int delay_ms;
};

struct movie {
	struct movie_frame *frames;
	unsigned int count;
	unsigned int plays;	/* 0 is for ever */
};

const char *movie_load(struct movie *movie, struct blob file, const struct movie_options *options);
void movie_free(struct movie *movie);

#endif
