/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads PSF 1 and 2 console fonts, gzipped or not, into the form that the driver loads. */
#ifndef PSF_H
#define PSF_H

#include "ssd1306_chr.h"
#include "util.h"

#define PSF_MAX_FILE	MIB	/* packed or unpacked */

struct psf {
	u32 height;
	u32 glyph_count;
	u32 map_count;
	u8 glyphs[SSD1306_FONT_MAX_GLYPHS * 16];
	struct ssd1306_font_map map[SSD1306_FONT_MAX_MAP];
};

const char *psf_parse(struct psf *psf, const struct blob *file);

#endif
