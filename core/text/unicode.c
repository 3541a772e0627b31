// SPDX-License-Identifier: GPL-2.0-only
/* Looks up character properties, and encodes UTF-8. */
#include "core/text/unicode.h"

#define FIRST_MARK	0x300

struct composition {
	u16 base;
	u16 mark;
	u16 composed;
};

struct interval {
	u32 first;
	u32 last;
};

#include "core/generated/unicode_tables.h"

static int interval_compare(const void *key, const void *element)
{
	const struct interval *interval = element;
	u32 c = *(const u32 *)key;

	return c < interval->first ? -1 : c > interval->last;
}

bool unicode_is_zero_width(u32 c)
{
	return c >= FIRST_MARK && bsearch(&c, zero_width, ARRAY_SIZE(zero_width),
					  sizeof(*zero_width), interval_compare);
}

static int composition_compare(const void *key, const void *element)
{
	const struct composition *a = key, *b = element;

	return a->base != b->base ? a->base - b->base : a->mark - b->mark;
}

/* Returns the one character that is @base with the accent @mark, or 0. */
u32 unicode_compose(u32 base, u32 mark)
{
	const struct composition key = { .base = base, .mark = mark }, *found;

	if (base > U16_MAX || mark > U16_MAX)
		return 0;
	found = bsearch(&key, compositions, ARRAY_SIZE(compositions), sizeof(key),
			composition_compare);
	return found ? found->composed : 0;
}

/* Returns the length, 1 to 4. The kernel's own encoder would pull in CONFIG_NLS. */
size_t unicode_to_utf8(u32 c, char *out)
{
	static const u8 lead[] = { 0x00, 0xc0, 0xe0, 0xf0 };
	size_t more = (c > 0x7f) + (c > 0x7ff) + (c > 0xffff);
	size_t i;

	for (i = more; i; i--, c >>= 6)
		out[i] = 0x80 | (c & 0x3f);
	out[0] = lead[more] | c;
	return more + 1;
}
