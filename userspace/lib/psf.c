// SPDX-License-Identifier: GPL-2.0-only
/* Reads PSF 1 and 2 console fonts, gzipped or not, into the form that the driver loads. */
#include <stdlib.h>
#include <string.h>

#include "gzip.h"
#include "psf.h"

#define PSF1_MAGIC		"\x36\x04"
#define PSF1_HEADER_SIZE	4
#define PSF1_MODE_512		0x01
#define PSF1_MODE_TABLE		0x06
#define PSF2_MAGIC		"\x72\xb5\x4a\x86"
#define PSF2_HEADER_SIZE	32
#define PSF2_FLAG_TABLE		0x01

/* PSF 1's two marks in the Unicode table. PSF 2 has their low bytes. */
#define TABLE_SEQUENCES		0xfffe
#define TABLE_NEXT_GLYPH	0xffff

#define MAX_CODEPOINT		0x10ffff

struct psf_header {
	u32 size;
	u32 width;
	u32 height;
	u32 glyph_size;
	u32 glyph_count;
	bool has_table;
	const char *(*read_entry)(const struct blob *file, size_t *offset, u32 *entry);
};

static const char *psf1_read_entry(const struct blob *file, size_t *offset, u32 *entry)
{
	if (!blob_holds(file, *offset, 2))
		return ERROR_TRUNCATED;
	*entry = get_le16(file->data + *offset);
	*offset += 2;
	return NULL;
}

static const char *psf2_read_entry(const struct blob *file, size_t *offset, u32 *entry)
{
	int more;

	if (!blob_holds(file, *offset, 1))
		return ERROR_TRUNCATED;
	*entry = file->data[(*offset)++];
	if (*entry >= (TABLE_SEQUENCES & 0xff))
		*entry |= 0xff00;
	if (*entry < 0x80 || *entry >= TABLE_SEQUENCES)
		return NULL;
	if (*entry < 0xc2 || *entry > 0xf4)
		return ERROR_DAMAGED ": its Unicode table is not UTF-8";

	more = *entry >= 0xf0 ? 3 : *entry >= 0xe0 ? 2 : 1;
	if (!blob_holds(file, *offset, more))
		return ERROR_TRUNCATED;
	for (*entry &= 0x3f >> more; more; more--) {
		u8 byte = file->data[(*offset)++];

		if ((byte & 0xc0) != 0x80)
			return ERROR_DAMAGED ": its Unicode table is not UTF-8";
		*entry = *entry << 6 | (byte & 0x3f);
	}
	return NULL;
}

static const char *psf_read_header(const struct blob *file, struct psf_header *header)
{
	const u8 *data = file->data;

	if (blob_starts_with(file, PSF1_MAGIC)) {
		if (file->size < PSF1_HEADER_SIZE)
			return ERROR_TRUNCATED;
		*header = (struct psf_header){
			.size = PSF1_HEADER_SIZE,
			.width = 8,
			.height = data[3],
			.glyph_size = data[3],
			.glyph_count = data[2] & PSF1_MODE_512 ? 512 : 256,
			.has_table = data[2] & PSF1_MODE_TABLE,
			.read_entry = psf1_read_entry,
		};
		return NULL;
	}
	if (!blob_starts_with(file, PSF2_MAGIC))
		return "not a PSF console font; for a TrueType font, use 'text --font'";
	if (file->size < PSF2_HEADER_SIZE)
		return ERROR_TRUNCATED;
	*header = (struct psf_header){
		.size = get_le32(data + 8),
		.has_table = get_le32(data + 12) & PSF2_FLAG_TABLE,
		.glyph_count = get_le32(data + 16),
		.glyph_size = get_le32(data + 20),
		.height = get_le32(data + 24),
		.width = get_le32(data + 28),
		.read_entry = psf2_read_entry,
	};
	return header->size < PSF2_HEADER_SIZE ? ERROR_DAMAGED : NULL;
}

static const char *psf_check_header(const struct psf_header *header)
{
	static char message[100];

	if (header->width != 8 || (header->height != 8 && header->height != 16))
		snprintf(message, sizeof(message),
			 "the font is %ux%u, and the panel takes 8x8 or 8x16",
			 header->width, header->height);
	else if (!header->glyph_count || header->glyph_count > SSD1306_FONT_MAX_GLYPHS)
		snprintf(message, sizeof(message),
			 "the font has %u glyphs, and the panel takes 1 to %d",
			 header->glyph_count, SSD1306_FONT_MAX_GLYPHS);
	else
		return header->glyph_size == header->height ? NULL : ERROR_DAMAGED;
	return message;
}

/* A character that is listed twice keeps its last glyph, as on the Linux console. */
static const char *psf_map(struct psf *psf, u32 codepoint, u32 glyph)
{
	u32 i = 0;

	if (codepoint > MAX_CODEPOINT || (codepoint >= 0xd800 && codepoint <= 0xdfff))
		return ERROR_DAMAGED ": its Unicode table lists something that is no character";
	while (i < psf->map_count && psf->map[i].codepoint != codepoint)
		i++;
	if (i == SSD1306_FONT_MAX_MAP)
		return "the font maps more characters than the panel takes";
	psf->map[i] = (struct ssd1306_font_map){ codepoint, glyph };
	psf->map_count = MAX(psf->map_count, i + 1);
	return NULL;
}

static const char *psf_read_table(struct psf *psf, const struct psf_header *header,
				  const struct blob *file, size_t offset)
{
	const char *error = NULL;
	bool in_sequences = false;
	u32 glyph = 0, entry;

	while (!error && glyph < psf->glyph_count) {
		error = header->read_entry(file, &offset, &entry);
		if (error)
			break;
		if (entry == TABLE_NEXT_GLYPH) {
			in_sequences = false;
			glyph++;
		} else if (entry == TABLE_SEQUENCES) {
			in_sequences = true;
		} else if (!in_sequences) {
			error = psf_map(psf, entry, glyph);
		}
	}
	return error;
}

static const char *psf_parse_plain(struct psf *psf, const struct blob *file)
{
	struct psf_header header;
	const char *error = psf_read_header(file, &header) ?: psf_check_header(&header);
	size_t size;

	if (error)
		return error;
	size = header.glyph_count * header.height;
	if (!blob_holds(file, header.size, size))
		return ERROR_TRUNCATED;
	memcpy(psf->glyphs, file->data + header.size, size);
	psf->height = header.height;
	psf->glyph_count = header.glyph_count;
	psf->map_count = 0;

	if (header.has_table) {
		error = psf_read_table(psf, &header, file, header.size + size);
	} else {
		/* The code page is unknown, but they all agree on ASCII. */
		for (u32 c = ' '; c <= '~' && c < psf->glyph_count; c++)
			psf_map(psf, c, c);
	}
	return error ?: psf->map_count ? NULL : "the font maps no characters";
}

const char *psf_parse(struct psf *psf, const struct blob *file)
{
	struct blob plain;
	const char *error;

	if (!blob_starts_with(file, GZIP_MAGIC))
		return psf_parse_plain(psf, file);
	error = gzip_unpack(file, &plain, PSF_MAX_FILE) ?: psf_parse_plain(psf, &plain);
	free(plain.data);
	return error;
}
