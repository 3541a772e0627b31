// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decodes UTF-8, with Windows-1252 for the bytes that are not UTF-8, or UTF-16
 * after its byte-order mark.
 */
#include "core/text/decoder.h"
#include "core/text/unicode.h"

static u32 windows_1252(u8 byte)
{
	/* Its five holes stay C1 controls, which draw nothing. */
	static const u16 c1[] = {
		0x20ac, 0x0081, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
		0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008d, 0x017d, 0x008f,
		0x0090, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x009d, 0x017e, 0x0178,
	};

	return byte >= 0x80 && byte < 0xa0 ? c1[byte - 0x80] : byte;
}

/* Gives up on an unfinished character. Returns how many are put in @out. */
unsigned int decoder_finish(struct decoder *decoder, u32 *out)
{
	unsigned int i, count = decoder->count;

	decoder->count = 0;
	if (decoder->encoding == ENCODING_UTF16_LE || decoder->encoding == ENCODING_UTF16_BE)
		return 0;
	for (i = 0; i < count; i++)
		out[i] = windows_1252(decoder->held[i]);
	return count;
}

/* Returns how many bytes follow @lead in UTF-8; 0 if it leads nothing. */
static unsigned int utf8_followers(u8 lead)
{
	if (lead < 0xc2 || lead > 0xf4)
		return 0;
	return 1 + (lead >= 0xe0) + (lead >= 0xf0);
}

static bool utf8_continues(const struct decoder *decoder, u8 byte)
{
	u8 lead = decoder->held[0];

	if ((byte & 0xc0) != 0x80 || !utf8_followers(lead))
		return false;
	if (decoder->count > 1)
		return true;

	/* The second byte shows overlong forms, surrogates and values too large. */
	return !((lead == 0xe0 && byte < 0xa0) || (lead == 0xed && byte >= 0xa0) ||
		 (lead == 0xf0 && byte < 0x90) || (lead == 0xf4 && byte >= 0x90));
}

static unsigned int utf8_feed(struct decoder *decoder, u8 byte, u32 *out)
{
	unsigned int i, count;

	if (!decoder->count || !utf8_continues(decoder, byte)) {
		count = decoder_finish(decoder, out);
		if (utf8_followers(byte))
			decoder->held[decoder->count++] = byte;
		else
			out[count++] = windows_1252(byte);
		return count;
	}

	decoder->held[decoder->count++] = byte;
	if (decoder->count <= utf8_followers(decoder->held[0]))
		return 0;

	*out = decoder->held[0] & 0x7f >> decoder->count;
	for (i = 1; i < decoder->count; i++)
		*out = *out << 6 | (decoder->held[i] & 0x3f);
	decoder->count = 0;
	return 1;
}

static u32 utf16_unit(const struct decoder *decoder, const u8 *pair)
{
	if (decoder->encoding == ENCODING_UTF16_BE)
		return pair[0] << 8 | pair[1];
	return pair[1] << 8 | pair[0];
}

static unsigned int utf16_feed(struct decoder *decoder, u8 byte, u32 *out)
{
	unsigned int count = 0;
	u32 unit;

	decoder->held[decoder->count++] = byte;
	if (decoder->count % 2)
		return 0;

	unit = utf16_unit(decoder, decoder->held + decoder->count - 2);
	if (decoder->count == 4) {
		u32 high = utf16_unit(decoder, decoder->held);

		if ((unit & 0xfc00) == 0xdc00)
			unit = 0x10000 + ((high & 0x3ff) << 10 | (unit & 0x3ff));
		else
			out[count++] = UNICODE_REPLACEMENT;
		memcpy(decoder->held, decoder->held + 2, 2);
	}

	decoder->count = 0;
	if (unit >= 0xd800 && unit < 0xdc00)
		decoder->count = 2;
	else
		out[count++] = unicode_is_valid(unit) ? unit : UNICODE_REPLACEMENT;
	return count;
}

/* Takes one of the file's first two bytes. */
static unsigned int decoder_detect(struct decoder *decoder, u8 byte, u32 *out)
{
	if (byte >= 0xfe && !decoder->count) {
		decoder->held[decoder->count++] = byte;
		return 0;
	}
	if (byte >= 0xfe && byte != decoder->held[0]) {
		decoder->encoding = byte == 0xfe ? ENCODING_UTF16_LE : ENCODING_UTF16_BE;
		decoder->count = 0;
		return 0;
	}
	decoder->encoding = ENCODING_UTF8;
	return utf8_feed(decoder, byte, out);
}

/* Returns how many characters @byte completes, and puts them in @out. */
unsigned int decoder_feed(struct decoder *decoder, u8 byte, u32 *out)
{
	switch (decoder->encoding) {
	case ENCODING_UNKNOWN:
		return decoder_detect(decoder, byte, out);
	case ENCODING_UTF8:
		return utf8_feed(decoder, byte, out);
	default:
		return utf16_feed(decoder, byte, out);
	}
}
