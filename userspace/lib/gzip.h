/* SPDX-License-Identifier: GPL-2.0-only */
/* Unpacks a gzip file with stb_image's inflate. */
#ifndef GZIP_H
#define GZIP_H

#include "util.h"

#define GZIP_MAGIC	"\x1f\x8b\x08"

/* The caller frees @plain->data, after an error too. */
const char *gzip_unpack(const struct blob *file, struct blob *plain, size_t limit);

#endif
