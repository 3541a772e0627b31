/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's reset line and supply, either of which it may lack. */
#ifndef SSD1306_POWER_H
#define SSD1306_POWER_H

#include <linux/device.h>

struct power {
	struct gpio_desc *reset;
	struct regulator *vbat;
};

int power_init(struct power *power, struct device *dev);
int power_up(struct power *power);
int power_down(struct power *power);
void power_reset(struct power *power);

#endif
