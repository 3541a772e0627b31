/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands that set an OLED chip's registers. */
#ifndef SSD1306_SETUP_H
#define SSD1306_SETUP_H

#include "core/chip/batch.h"
#include "core/chip/shadow.h"

void setup_page_mode(struct batch *batch, const struct chip *chip, bool dark);
void setup_start_line(struct batch *batch, const struct chip *chip, unsigned int line);
void setup_all(struct batch *batch, const struct panel *panel, const struct look *look, bool dark);
void setup_changes(struct batch *batch, const struct panel *panel, const struct look *was,
		   const struct look *look);
void setup_scroll(struct batch *batch, const struct panel *panel, const struct scroll *scroll);

#endif
