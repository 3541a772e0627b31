// SPDX-License-Identifier: GPL-2.0-only
/* A supply that can be told to fail when it is switched on. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "sim.h"

static unsigned int supply_failures;
module_param(supply_failures, uint, 0644);

static bool supply_on;

static int sim_supply_enable(struct regulator_dev *rdev)
{
	if (supply_failures) {
		supply_failures--;
		return -EIO;
	}
	supply_on = true;
	return 0;
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	supply_on = false;
	return 0;
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	return supply_on;
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply_desc = {
	.name = "supply-sim",
	.ops = &sim_supply_ops,
	.owner = THIS_MODULE,
};

static int sim_supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &sim_supply_desc),
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &sim_supply_desc, &config));
}

static const struct of_device_id sim_supply_ids[] = {
	{ .compatible = "test,supply-sim" },
	{ }
};

struct platform_driver sim_supply_driver = {
	.probe = sim_supply_probe,
	.driver = {
		.name = "i2c-sim-supply",
		.of_match_table = sim_supply_ids,
		.suppress_bind_attrs = true,
	},
};
