/* SPDX-License-Identifier: GPL-2.0-only */
/* The link to a chip over any I2C or SMBus adapter. */
#ifndef SSD1306_BUS_H
#define SSD1306_BUS_H

#include <linux/atomic.h>
#include <linux/i2c.h>

#include "core/chip/link.h"

struct bus {
	struct link link;
	struct i2c_client *client;
	atomic64_t bytes;	/* on the wire, address bytes included */
};

int bus_init(struct bus *bus, struct i2c_client *client, unsigned int max_write);

#endif
