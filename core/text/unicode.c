// SPDX-License-Identifier: GPL-2.0-only
/* Looks up character properties, and encodes UTF-8. */
#include "core/text/unicode.h"

#define FIRST_MARK	0x300
#define JOINER		0x200d

/* A cluster's sequel is this after a joiner; in a flag, its second letter, from 1 for A. */
#define SEQUEL_AWAITED	0xff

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

/* Returns whether @c goes on with the picture that @cluster began, and notes it there if so. */
bool unicode_join(struct cluster *cluster, u32 c)
{
	if (unicode_is_flag_letter(cluster->c)) {
		if (cluster->sequel || !unicode_is_flag_letter(c))
			return false;
		cluster->sequel = c - UNICODE_FLAG_A + 1;
	} else if (c == JOINER && unicode_is_pictograph(cluster->c)) {
		cluster->sequel = SEQUEL_AWAITED;
	} else if (cluster->sequel && unicode_is_pictograph(c) && !unicode_is_flag_letter(c)) {
		cluster->sequel = 0;
	} else {
		return false;
	}
	return true;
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

/* Gives a flag whole, and of a joined emoji its first part. */
size_t unicode_cluster_to_utf8(struct cluster cluster, char *out)
{
	size_t length = unicode_to_utf8(cluster.c, out);

	if (unicode_is_flag_letter(cluster.c) && cluster.sequel)
		length += unicode_to_utf8(UNICODE_FLAG_A + cluster.sequel - 1, out + length);
	return length;
}
