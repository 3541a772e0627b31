// SPDX-License-Identifier: GPL-2.0-only
/* Builds the parts of the stb libraries that are used, so that only their headers are needed. */
#include <stdlib.h>

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_RESIZE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_TRUETYPE_IMPLEMENTATION
#define STBI_ONLY_BMP
#define STBI_ONLY_GIF
#define STBI_ONLY_JPEG
#define STBI_ONLY_PNG
#define STBI_NO_LINEAR
#define STBI_MALLOC	malloc
#define STBI_REALLOC	stb_realloc
#define STBI_FREE	free

static void *stb_realloc(void *old, size_t size);

#include "stb.h"

size_t stb_growth_limit;
bool stb_outgrew;

static void *stb_realloc(void *old, size_t size)
{
	stb_outgrew = size > stb_growth_limit;
	return stb_outgrew ? NULL : realloc(old, size);
}
