/* SPDX-License-Identifier: GPL-2.0-only */
/* What core/port.h asks for, as far as the driver's decoder and escape parser use it. */
#ifndef HOST_H
#define HOST_H

#include <stdlib.h>
#include <string.h>

#include "util.h"

#define U16_MAX			UINT16_MAX
#define BIT(n)			(1UL << (n))
#define min_t(type, a, b)	MIN((type)(a), (type)(b))

#endif
