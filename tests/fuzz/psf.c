// SPDX-License-Identifier: GPL-2.0-only
/*
 * Fuzzes the readers of PSF, PCF and .hex fonts: whatever they accept, the driver must take.
 *
 * Build: userspace/lib/cellfont.c userspace/lib/psf.c userspace/lib/pcf.c userspace/lib/hexfont.c
 * Build: userspace/lib/gzip.c userspace/lib/util.c userspace/lib/stb.c core/text/font.c -lm
 */
#include <assert.h>

#include "core/text/font.h"
#include "fuzzer.h"
#include "userspace/lib/cellfont.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct cellfont read;

	if (!cellfont_parse(&read, &(struct blob){ (u8 *)data, size })) {
		struct font font = {
			read.width, read.height, read.glyph_count, read.map_count,
			read.glyphs, read.map,
		};

		assert(!font_check_size(&font) && !font_index(&font, true));
	}
	cellfont_free(&read);
	return 0;
}
