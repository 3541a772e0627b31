// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes the reader of console fonts: whatever it accepts must be fit for the driver.
 *
 * Build: userspace/lib/psf.c userspace/lib/gzip.c userspace/lib/util.c userspace/lib/stb.c -lm
 */
#include <assert.h>

#include "../../userspace/lib/psf.h"
#include "fuzzer.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static struct psf psf;

	if (psf_parse(&psf, &(struct blob){ (u8 *)data, size }))
		return 0;

	assert(psf.height == 8 || psf.height == 16);
	assert(psf.glyph_count && psf.glyph_count <= SSD1306_FONT_MAX_GLYPHS);
	assert(psf.map_count && psf.map_count <= SSD1306_FONT_MAX_MAP);
	for (u32 i = 0; i < psf.map_count; i++) {
		u32 c = psf.map[i].codepoint;

		assert(psf.map[i].glyph < psf.glyph_count);
		assert(c < 0xd800 || (c > 0xdfff && c <= 0x10ffff));
		for (u32 j = 0; j < i; j++)
			assert(psf.map[j].codepoint != c);
	}
	return 0;
}
