/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads the PCF bitmap fonts of X11. */
#ifndef PCF_H
#define PCF_H

#include "cellfont.h"

#define PCF_MAGIC	"\001fcp"

const char *pcf_read(struct cellfont *font, const struct blob *file);

#endif
