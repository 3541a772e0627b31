/* SPDX-License-Identifier: GPL-2.0-only */
/* All that a bus's driver and the rest of the module know of each other. */
#ifndef SSD1306_BUS_H
#define SSD1306_BUS_H

#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/pm.h>

#include "core/chip/link.h"

/*
 * ssd1306_chr.c. @id names the preset unless a compatible does. @link is used
 * until ssd1306_unbind(), which also serves at shutdown.
 */
int ssd1306_bind(struct device *dev, struct link *link, const char *id);
void ssd1306_unbind(struct device *dev);
extern const struct of_device_id ssd1306_of_ids[];
extern const struct dev_pm_ops ssd1306_pm_ops;

/* i2c.c */
int ssd1306_i2c_register(void);
void ssd1306_i2c_unregister(void);

/* spi.c */
#ifdef CONFIG_SPI_MASTER
int ssd1306_spi_register(void);
void ssd1306_spi_unregister(void);
#else
static inline int ssd1306_spi_register(void)
{
	return 0;
}

static inline void ssd1306_spi_unregister(void)
{
}
#endif

#endif
