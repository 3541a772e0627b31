// SPDX-License-Identifier: GPL-2.0-only
/* Reads the PCF bitmap fonts of X11, if they are in Unicode or Latin-1 and of fixed width. */
#include <strings.h>

#include "core/text/unicode.h"
#include "pcf.h"

#define TABLE_PROPERTIES	0x01
#define TABLE_ACCELERATORS	0x02
#define TABLE_METRICS		0x04
#define TABLE_BITMAPS		0x08
#define TABLE_ENCODINGS		0x20
#define TABLE_BDF_ACCELERATORS	0x100

#define FORMAT_PADDING		0x03	/* of a line, as a power of two bytes */
#define FORMAT_BIG_ENDIAN	0x04
#define FORMAT_LEFT_BIT_HIGH	0x08
#define FORMAT_UNIT		0x30	/* whose bytes are in that order; a power of two */
#define FORMAT_SHORT_METRICS	0x100

#define CONTENTS_START		8
#define CONTENTS_ENTRY		16
#define PROPERTY_SIZE		9
#define NO_GLYPH		0xffff

/* Offsets count from after its format word. Reading past the file gives 0, and is noted. */
struct table {
	const struct blob *file;
	u64 start;
	u32 format;
	const char **error;
};

struct pcf {
	struct table metrics;
	struct table bitmaps;
	struct table encodings;
	int ascent;
	const char *error;
};

/* In pixels, from the glyph's origin on the baseline. */
struct metrics {
	int left;
	int right;
	int advance;
	int ascent;
	int descent;
};

static u32 table_get(const struct table *table, u64 offset, unsigned int size)
{
	bool big = table->format & FORMAT_BIG_ENDIAN;
	u32 value = 0;

	offset += table->start;
	if (!blob_holds(table->file, offset, size)) {
		*table->error = *table->error ?: ERROR_TRUNCATED;
		return 0;
	}
	for (unsigned int i = 0; i < size; i++)
		value = value << 8 | table->file->data[offset + (big ? i : size - 1 - i)];
	return value;
}

/* Finds the first table of any of @types. */
static struct table pcf_table(struct pcf *pcf, const struct blob *file, u32 types)
{
	struct table table = { .file = file, .error = &pcf->error };
	u64 entry = CONTENTS_START;

	for (u32 count = table_get(&table, 4, 4); count && !pcf->error; count--) {
		if (table_get(&table, entry, 4) & types) {
			table.start = table_get(&table, entry + 12, 4);
			table.format = table_get(&table, 0, 4);
			table.start += 4;
			return table;
		}
		entry += CONTENTS_ENTRY;
	}
	pcf->error = pcf->error ?: ERROR_DAMAGED ": a table is missing";
	return table;
}

static bool table_has_string(const struct table *table, u64 offset, const char *string)
{
	size_t size = strlen(string) + 1;

	offset += table->start;
	return blob_holds(table->file, offset, size) &&
	       !strncasecmp((char *)table->file->data + offset, string, size);
}

static bool pcf_has_property(const struct table *table, const char *name, const char *value)
{
	u64 count = table_get(table, 0, 4);
	u64 strings = 4 + roundup(count * PROPERTY_SIZE, 4) + 4;

	for (u64 at = 4; count-- && !*table->error; at += PROPERTY_SIZE)
		if (table_has_string(table, strings + table_get(table, at, 4), name))
			return table_has_string(table, strings + table_get(table, at + 5, 4),
						value);
	return false;
}

static bool pcf_is_unicode(const struct table *properties)
{
	return pcf_has_property(properties, "CHARSET_REGISTRY", "ISO10646") ||
	       (pcf_has_property(properties, "CHARSET_REGISTRY", "ISO8859") &&
		pcf_has_property(properties, "CHARSET_ENCODING", "1"));
}

static struct metrics pcf_metrics(const struct pcf *pcf, u32 glyph)
{
	int field[5];

	for (int i = 0; i < 5; i++) {
		if (pcf->metrics.format & FORMAT_SHORT_METRICS)
			field[i] = (int)table_get(&pcf->metrics, 2 + 5 * glyph + i, 1) - 0x80;
		else
			field[i] = (int16_t)table_get(&pcf->metrics, 4 + 12 * glyph + 2 * i, 2);
	}
	return (struct metrics){ field[0], field[1], field[2], field[3], field[4] };
}

/* The table is a rectangle: a range of low bytes for each of a range of high ones. */
static u32 pcf_glyph(const struct pcf *pcf, u32 c)
{
	const struct table *table = &pcf->encodings;
	u32 first = table_get(table, 0, 2), last = table_get(table, 2, 2);
	u32 top = table_get(table, 4, 2), bottom = table_get(table, 6, 2);
	u32 low = c & 0xff, high = c >> 8;

	if (low < first || low > last || high < top || high > bottom)
		return NO_GLYPH;
	return table_get(table, 10 + 2 * ((high - top) * (last - first + 1) + low - first), 2);
}

static bool pcf_pixel(const struct table *bitmaps, u64 line, unsigned int x)
{
	bool left_high = bitmaps->format & FORMAT_LEFT_BIT_HIGH;
	unsigned int byte = x / 8;

	if (left_high != !!(bitmaps->format & FORMAT_BIG_ENDIAN))
		byte ^= BIT((bitmaps->format & FORMAT_UNIT) >> 4) - 1;
	return table_get(bitmaps, line + byte, 1) & (left_high ? 0x80 >> x % 8 : 1 << x % 8);
}

/* What reaches out of its cells is cut off. */
static void pcf_draw(const struct pcf *pcf, u32 glyph, const struct cellfont *font, int cells,
		     u8 *lines)
{
	const struct table *bitmaps = &pcf->bitmaps;
	struct metrics metrics = pcf_metrics(pcf, glyph);
	u32 padding = BIT(bitmaps->format & FORMAT_PADDING);
	u64 stride = DIV_ROUND_UP(MAX(metrics.right - metrics.left, 0), 8 * padding) * padding;
	u64 start = 4 + 4ULL * table_get(bitmaps, 0, 4) + 16 + table_get(bitmaps, 4 + 4 * glyph, 4);
	int top = pcf->ascent - metrics.ascent, width = font->width, height = font->height;

	for (int y = MAX(top, 0); y < MIN(pcf->ascent + metrics.descent, height); y++)
		for (int x = MAX(metrics.left, 0); x < MIN(metrics.right, cells * width); x++)
			if (pcf_pixel(bitmaps, start + (y - top) * stride, x - metrics.left))
				lines[(x / width * height + y) * cellfont_stride(font) +
				      x % width / 8] |= 0x80 >> x % width % 8;
}

/* The cell is as wide as ASCII is; in a font with none, as its first character. */
static const char *pcf_cell_width(const struct pcf *pcf, int *width)
{
	*width = 0;
	for (u32 c = ' '; c <= U16_MAX && (c <= '~' || !*width); c++) {
		u32 glyph = pcf_glyph(pcf, c);
		int advance = glyph == NO_GLYPH ? 0 : pcf_metrics(pcf, glyph).advance;

		if (advance > 0 && *width && advance != *width)
			return "the font is proportional, and the panel takes fixed widths";
		*width = MAX(*width, advance);
	}
	return NULL;
}

static const char *pcf_add(const struct pcf *pcf, struct cellfont *font, u32 c, u32 glyph)
{
	int advance = pcf_metrics(pcf, glyph).advance, width = font->width;
	int cells = advance > width ? 2 : 1;
	u32 place = font->glyph_count | (cells > 1 ? SSD1306_GLYPH_WIDE : 0);
	const char *error;
	u8 *lines;

	if (advance > 2 * width)
		return NULL;
	error = cellfont_grow(font, cells, &lines);
	if (error)
		return error;
	pcf_draw(pcf, glyph, font, cells, lines);
	return cellfont_map(font, c, place);
}

const char *pcf_read(struct cellfont *font, const struct blob *file)
{
	struct pcf pcf = { };
	struct table properties = pcf_table(&pcf, file, TABLE_PROPERTIES);
	struct table sizes = pcf_table(&pcf, file, TABLE_ACCELERATORS | TABLE_BDF_ACCELERATORS);
	const char *error;
	int width;

	pcf.metrics = pcf_table(&pcf, file, TABLE_METRICS);
	pcf.bitmaps = pcf_table(&pcf, file, TABLE_BITMAPS);
	pcf.encodings = pcf_table(&pcf, file, TABLE_ENCODINGS);
	pcf.ascent = (int16_t)table_get(&sizes, 8, 4);
	if (!pcf_is_unicode(&properties))
		return pcf.error ?: "the font's character set is neither Unicode nor Latin-1";

	error = pcf_cell_width(&pcf, &width) ?:
		cellfont_begin(font, width, pcf.ascent + (int16_t)table_get(&sizes, 12, 4));
	for (u32 c = 0; c <= U16_MAX && !error && !pcf.error; c++) {
		u32 glyph = pcf_glyph(&pcf, c);

		if (glyph == NO_GLYPH || !unicode_is_valid(c))
			continue;
		if (glyph >= table_get(&pcf.bitmaps, 0, 4))
			error = ERROR_DAMAGED ": it lists a glyph that it lacks";
		else
			error = pcf_add(&pcf, font, c, glyph);
	}
	return pcf.error ?: error;
}
