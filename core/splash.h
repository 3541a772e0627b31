/* SPDX-License-Identifier: GPL-2.0-only */
/* The picture shown until something is drawn. */
#ifndef SSD1306_SPLASH_H
#define SSD1306_SPLASH_H

#include "core/canvas.h"

void splash_draw(struct canvas *canvas);

#endif
