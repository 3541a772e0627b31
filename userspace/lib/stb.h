/* SPDX-License-Identifier: GPL-2.0-only */
/* Builds the parts of the stb libraries that are used, so that only their headers are needed. */
#ifndef STB_H
#define STB_H

#include <stdbool.h>
#include <stddef.h>

#define STBI_NO_STDIO
#define STBI_WRITE_NO_STDIO
#include <stb/stb_image.h>
#include <stb/stb_image_resize.h>
#include <stb/stb_image_write.h>
#include <stb/stb_truetype.h>

/* stb_image would inflate gigabytes for a PNG of one pixel: no buffer may grow past this. */
extern size_t stb_growth_limit;
extern bool stb_outgrew;

#endif
