// SPDX-License-Identifier: GPL-2.0-only
/* Lets the tools that dim a laptop's screen set the contrast. */
#include "driver/in/backlight.h"

static int contrast_update(struct backlight_device *backlight)
{
	struct display *display = bl_get_data(backlight);
	int brightness = backlight->props.brightness;

	/* The blanking of any framebuffer comes here too, even in a panic: do not sleep for it. */
	if (brightness == READ_ONCE(display->look.contrast))
		return 0;
	return display_set(display, display_set_contrast, brightness, COMMIT_WAIT);
}

static const struct backlight_ops contrast_ops = {
	.update_status = contrast_update,
};

/* The device goes when @dev is unbound. */
int contrast_register(struct device *dev, struct display *display)
{
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.max_brightness = U8_MAX,
		.brightness = display->look.contrast,
	};
	const char *name = devm_kasprintf(dev, GFP_KERNEL, "ssd1306-%s", dev_name(dev));
	struct backlight_device *backlight;

	if (!name)
		return -ENOMEM;
	backlight = devm_backlight_device_register(dev, name, dev, display, &contrast_ops,
						   &properties);
	if (IS_ERR(backlight))
		return PTR_ERR(backlight);

	mutex_lock(&display->lock);
	display->backlight = backlight;
	mutex_unlock(&display->lock);
	return 0;
}
