// SPDX-License-Identifier: GPL-2.0-only
/* Works the reset line and the supply, with the slowest chip's timing. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/regulator/consumer.h>

#include "driver/compat.h"
#include "driver/power.h"

#define SUPPLY_SETTLE_MS	20	/* SSD1315 */
#define PUMP_DRAIN_MS		100
#define RESET_US		10	/* SH1106 */

int power_init(struct power *power, struct device *dev)
{
	power->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (IS_ERR(power->reset))
		return dev_err_probe(dev, PTR_ERR(power->reset), "cannot get reset-gpios\n");

	power->vbat = devm_regulator_get_optional(dev, "vbat");
	if (power->vbat == ERR_PTR(-ENODEV))
		power->vbat = NULL;
	if (IS_ERR(power->vbat))
		return dev_err_probe(dev, PTR_ERR(power->vbat), "cannot get vbat-supply\n");
	return 0;
}

int power_up(struct power *power)
{
	int ret;

	if (!power->vbat)
		return 0;
	ret = regulator_enable(power->vbat);
	if (!ret)
		msleep(SUPPLY_SETTLE_MS);
	return ret;
}

/* To be called once the chip's pump is off. */
int power_down(struct power *power)
{
	if (!power->vbat)
		return 0;
	msleep(PUMP_DRAIN_MS);
	return regulator_disable(power->vbat);
}

void power_reset(struct power *power)
{
	if (!power->reset)
		return;
	gpiod_set_value_cansleep(power->reset, 1);
	usleep_range(RESET_US, 10 * RESET_US);
	gpiod_set_value_cansleep(power->reset, 0);
	usleep_range(RESET_US, 10 * RESET_US);
}
