// SPDX-License-Identifier: GPL-2.0-only
/* Lets the tools that dim a laptop's screen set the contrast. */
#include <linux/backlight.h>

#include "driver/in/in.h"
#include "driver/settings.h"

/**
 * struct light - a display's backlight device
 * @display: its panel
 * @subscriber: tells it of settings that came by other ways
 * @device: the backlight core's side
 * @contrast: what both last agreed on; guarded by the display's lock
 */
struct light {
	struct display *display;
	struct subscriber subscriber;
	struct backlight_device *device;
	u8 contrast;
};

static void light_follow(struct subscriber *subscriber)
{
	struct light *light = container_of(subscriber, struct light, subscriber);
	const struct look *look = &light->display->look;

	if (light->contrast != look->contrast)
		light->device->props.brightness = look->contrast;
	light->contrast = look->contrast;
}

static int light_update(struct backlight_device *device)
{
	struct light *light = bl_get_data(device);
	int brightness = device->props.brightness;

	/* The blanking of any framebuffer comes here too, even in a panic: do not sleep for it. */
	if (brightness == READ_ONCE(light->contrast))
		return 0;
	return display_set(light->display, display_set_contrast, brightness, COMMIT_WAIT);
}

static const struct backlight_ops light_ops = {
	.update_status = light_update,
};

static void light_unsubscribe(void *data)
{
	struct light *light = data;

	display_unsubscribe(light->display, &light->subscriber);
}

int backlight_add(struct device *dev, struct display *display)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = U8_MAX,
		.brightness = display->look.contrast,
	};
	const char *name = devm_kasprintf(dev, GFP_KERNEL, "ssd1306-%s", dev_name(dev));
	struct light *light = devm_kzalloc(dev, sizeof(*light), GFP_KERNEL);

	if (!name || !light)
		return -ENOMEM;
	light->display = display;
	light->subscriber.changed = light_follow;
	light->contrast = properties.brightness;
	light->device = devm_backlight_device_register(dev, name, dev, light, &light_ops,
						       &properties);
	if (IS_ERR(light->device))
		return PTR_ERR(light->device);

	display_subscribe(display, &light->subscriber);
	return devm_add_action_or_reset(dev, light_unsubscribe, light);
}
