// SPDX-License-Identifier: GPL-2.0-only
/* Unpacks a gzip file with stb_image's inflate. */
#include "gzip.h"
#include "stb.h"

#define HEADER_SIZE	10
#define TRAILER_SIZE	8

#define FLAG_HEADER_CRC	0x02
#define FLAG_EXTRA	0x04
#define FLAG_NAME	0x08
#define FLAG_COMMENT	0x10

static size_t gzip_skip_string(const struct blob *file, size_t offset)
{
	while (offset < file->size && file->data[offset])
		offset++;
	return offset + 1;
}

static size_t gzip_header_size(const struct blob *file)
{
	u8 flags = file->data[3];
	size_t offset = HEADER_SIZE;

	if (flags & FLAG_EXTRA)
		offset += 2 + get_le16(file->data + offset);
	if (flags & FLAG_NAME)
		offset = gzip_skip_string(file, offset);
	if (flags & FLAG_COMMENT)
		offset = gzip_skip_string(file, offset);
	return flags & FLAG_HEADER_CRC ? offset + 2 : offset;
}

const char *gzip_unpack(const struct blob *file, struct blob *plain, size_t limit)
{
	static char message[100];
	const u8 *trailer;
	size_t start;
	int size;

	plain->data = NULL;
	if (file->size < HEADER_SIZE + TRAILER_SIZE)
		return ERROR_TRUNCATED;
	start = gzip_header_size(file);
	if (!blob_holds(file, start, TRAILER_SIZE))
		return ERROR_TRUNCATED;

	/* In a truncated file the last bytes are no size, so this cannot tell the two apart. */
	trailer = file->data + file->size - TRAILER_SIZE;
	plain->size = get_le32(trailer + 4);
	if (plain->size > limit) {
		snprintf(message, sizeof(message),
			 ERROR_TRUNCATED ", or too large: the limit is %zu KiB unpacked",
			 limit / KIB);
		return message;
	}

	/* The buffer cannot grow. The trailer goes in too, because stb looks ahead. */
	plain->data = xcalloc(plain->size, 1);
	size = stbi_zlib_decode_noheader_buffer((char *)plain->data, plain->size,
						(char *)file->data + start, file->size - start);
	if (size < 0 || (size_t)size != plain->size)
		return ERROR_TRUNCATED " or damaged";
	if (crc32_of(plain->data, plain->size) != get_le32(trailer))
		return ERROR_DAMAGED ": its checksum is wrong";
	return NULL;
}
