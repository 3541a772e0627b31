/* SPDX-License-Identifier: GPL-2.0-only */
/* The character device's entry in /dev, and the numbers that aliases keep. */
#ifndef SSD1306_NODE_H
#define SSD1306_NODE_H

#include <linux/fs.h>

#include "driver/display.h"

#define ALIAS_STEM	"oled"

bool node_number_is_reserved(int number, const struct device *dev);
int node_add(struct device *dev, struct display *display, const struct file_operations *fops);
struct display *node_display(const struct file *opening);

#endif
