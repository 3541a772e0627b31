/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds out whether a panel has the chip that it is said to have. */
#ifndef SSD1306_DETECT_H
#define SSD1306_DETECT_H

#include "core/chip/shadow.h"

bool detect_may_find(const struct panel *declared, enum chip_id id, struct panel *found);
int detect_chip(struct shadow *shadow);

#endif
