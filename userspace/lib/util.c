// SPDX-License-Identifier: GPL-2.0-only
/* Small helpers: memory, byte order, checksums and whole files. */
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "util.h"

#define CRC32_POLYNOMIAL	0xedb88320

void *xcalloc(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size ?: 1);

	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

void *xreallocarray(void *old, size_t count, size_t size)
{
	void *memory = reallocarray(old, count ?: 1, size);

	if (!memory)
		errx(EXIT_FAILURE, "out of memory");
	return memory;
}

bool blob_starts_with(const struct blob *blob, const char *magic)
{
	return blob_holds(blob, 0, strlen(magic)) && !memcmp(blob->data, magic, strlen(magic));
}

void blob_append(struct blob *blob, const void *data, size_t size)
{
	blob->data = xreallocarray(blob->data, blob->size + size, 1);
	memcpy(blob->data + blob->size, data, size);
	blob->size += size;
}

/* The checksum of gzip and PNG. */
u32 crc32_of(const u8 *data, size_t size)
{
	static u32 table[256];
	u32 crc;

	for (unsigned int i = 1; !table[255]; i++) {
		crc = i;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? CRC32_POLYNOMIAL : 0);
		table[i] = crc;
	}
	for (crc = ~0U; size; size--)
		crc = crc >> 8 ^ table[(crc ^ *data++) & 0xff];
	return ~crc;
}

const char *file_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

FILE *file_open(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;

	if (!file)
		err(EXIT_FAILURE, "%s", path);
	return file;
}

static void file_check_size(const char *path, u64 size, size_t limit)
{
	if (size > limit)
		errx(EXIT_FAILURE, "%s: the file is too large: the limit is %zu %s",
		     file_name(path), limit / (limit < MIB ? KIB : MIB),
		     limit < MIB ? "KiB" : "MiB");
}

struct blob file_read(const char *path, size_t limit)
{
	FILE *file = file_open(path);
	size_t room = 16 * KIB;
	struct blob blob = { };
	struct stat st;

	if (!fstat(fileno(file), &st) && S_ISREG(st.st_mode)) {
		file_check_size(path, st.st_size, limit);
		room += st.st_size;
	}
	for (; !feof(file); room = MIN(2 * room, limit + 1)) {
		blob.data = xreallocarray(blob.data, room, 1);
		blob.size += fread(blob.data + blob.size, 1, room - blob.size, file);
		if (ferror(file))
			err(EXIT_FAILURE, "%s", file_name(path));
		file_check_size(path, blob.size, limit);
	}
	if (file != stdin)
		fclose(file);
	blob.data = xreallocarray(blob.data, blob.size, 1);
	return blob;
}

void file_write(const char *path, const struct blob *blob)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "wb") : stdout;

	if (!file || fwrite(blob->data, 1, blob->size, file) != blob->size ||
	    (file == stdout ? fflush(file) : fclose(file)))
		err(EXIT_FAILURE, "%s", strcmp(path, "-") ? path : "standard output");
}
