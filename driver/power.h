/* SPDX-License-Identifier: GPL-2.0-only */
/* A panel's reset line and supplies, any of which it may lack. */
#ifndef SSD1306_POWER_H
#define SSD1306_POWER_H

#include <linux/device.h>

#define POWER_SUPPLIES	2

struct power {
	struct gpio_desc *reset;
	struct regulator *supplies[POWER_SUPPLIES];
	unsigned int up;	/* so many of them are on, or absent */
};

int power_init(struct power *power, struct device *dev);
int power_up(struct power *power);
const char *power_failed_supply(const struct power *power);
void power_down(struct power *power, struct device *dev);
void power_reset(struct power *power);

#endif
