// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO controller whose lines have pull-ups and lead to the simulated chips. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/version.h>

#include "sim.h"

bool sim_gpio_is_low(const struct sim_gpio *gpio, int line)
{
	return gpio && line != SIM_NONE && (gpio->driven_low | gpio->pulled_low) & BIT(line);
}

static void sim_gpio_drive(struct gpio_chip *chip, unsigned int line, bool output, bool low)
{
	struct sim_gpio *gpio = gpiochip_get_data(chip);
	struct sim_bus *bus;

	mutex_lock(&sim_lock);
	__assign_bit(line, &gpio->outputs, output);
	__assign_bit(line, &gpio->driven_low, low);
	list_for_each_entry(bus, &sim_buses, link) {
		if (bus->gpio != gpio)
			continue;
		for (int i = 0; i < bus->target_count; i++)
			sim_target_sample(bus->targets[i]);
		sim_bitbang_sample(bus);
	}
	mutex_unlock(&sim_lock);
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int line)
{
	bool low;

	mutex_lock(&sim_lock);
	low = sim_gpio_is_low(gpiochip_get_data(chip), line);
	mutex_unlock(&sim_lock);
	return !low;
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(chip);

	return test_bit(line, &gpio->outputs) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_input(struct gpio_chip *chip, unsigned int line)
{
	sim_gpio_drive(chip, line, false, false);
	return 0;
}

static int sim_gpio_output(struct gpio_chip *chip, unsigned int line, int value)
{
	sim_gpio_drive(chip, line, true, !value);
	return 0;
}

static int sim_gpio_set(struct gpio_chip *chip, unsigned int line, int value)
{
	if (sim_gpio_get_direction(chip, line) == GPIO_LINE_DIRECTION_OUT)
		sim_gpio_output(chip, line, value);
	return 0;
}

#if KERNEL_VERSION(6, 17, 0) <= LINUX_VERSION_CODE
#define SIM_GPIO_SET	sim_gpio_set
#else
#define SIM_GPIO_SET	sim_gpio_set_void
static void sim_gpio_set_void(struct gpio_chip *chip, unsigned int line, int value)
{
	sim_gpio_set(chip, line, value);
}
#endif

/* A line that is given back floats high, so that no test inherits a level from another. */
static void sim_gpio_free(struct gpio_chip *chip, unsigned int line)
{
	sim_gpio_input(chip, line);
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct sim_gpio *gpio = devm_kzalloc(&pdev->dev, sizeof(*gpio), GFP_KERNEL);

	if (!gpio)
		return -ENOMEM;
	gpio->chip = (struct gpio_chip) {
		.label = dev_name(&pdev->dev),
		.parent = &pdev->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_LINES,
		.can_sleep = true,
		.get = sim_gpio_get,
		.set = SIM_GPIO_SET,
		.free = sim_gpio_free,
		.get_direction = sim_gpio_get_direction,
		.direction_input = sim_gpio_input,
		.direction_output = sim_gpio_output,
	};
	platform_set_drvdata(pdev, gpio);
	return devm_gpiochip_add_data(&pdev->dev, &gpio->chip, gpio);
}

static const struct of_device_id sim_gpio_ids[] = {
	{ .compatible = "test,gpio-sim" },
	{ }
};

struct platform_driver sim_gpio_driver = {
	.probe = sim_gpio_probe,
	.driver = {
		.name = "i2c-sim-gpio",
		.of_match_table = sim_gpio_ids,
		.suppress_bind_attrs = true,
	},
};

/* The controller lasts as long as this module, so no reference is kept. */
struct sim_gpio *sim_gpio_find(const char *name)
{
	struct device *dev = driver_find_device_by_name(&sim_gpio_driver.driver, name);
	struct sim_gpio *gpio = dev ? dev_get_drvdata(dev) : NULL;

	put_device(dev);
	return gpio;
}
