// SPDX-License-Identifier: GPL-2.0-only
/*
 * Owns the draft of a panel's picture, and hands it to the painter.
 *
 * Every change has the same shape: display_lock(), draw or set, and then
 * display_commit(), which drops the lock before it waits for the glass.
 */
#include <linux/slab.h>

#include "core/splash.h"
#include "driver/display.h"
#include "driver/in/backlight.h"
#include "driver/in/fbdev.h"

/* Gives the canvas the shape that the glass has at the display's rotation. */
static void display_reshape(struct display *display)
{
	const struct panel *panel = &display->panel;

	if (display->rotation % 180)
		term_resize(&display->term, panel->height, panel->width);
	else
		term_resize(&display->term, panel->width, panel->height);
	if (display->splash)
		splash_draw(display_canvas(display));
}

static void display_release(struct kref *ref)
{
	struct display *display = container_of(ref, struct display, ref);

	kvfree(display->term.loaded.glyphs);
	kvfree(display->term.loaded.map);
	kfree(display);
}

void display_get(struct display *display)
{
	kref_get(&display->ref);
}

void display_put(struct display *display)
{
	kref_put(&display->ref, display_release);
}

static void display_put_action(void *display)
{
	display_put(display);
}

/* The result has its first picture staged, and lives until @client is unbound, at least. */
struct display *display_create(struct i2c_client *client, const struct display_config *config)
{
	struct display *display = kzalloc(sizeof(*display), GFP_KERNEL);
	int ret;

	if (!display)
		return ERR_PTR(-ENOMEM);
	kref_init(&display->ref);
	ret = devm_add_action_or_reset(&client->dev, display_put_action, display);
	if (ret)
		return ERR_PTR(ret);

	mutex_init(&display->lock);
	frame_init(&display->frame);
	display->panel = config->panel;
	display->rotation = config->rotation;
	display->splash = config->splash;
	display->look.contrast = config->panel.chip->contrast;
	display->look.lit = true;
	term_init(&display->term);
	display_reshape(display);

	ret = painter_init(&display->painter, client, &display->panel, config->max_write,
			   config->health_check);
	if (ret)
		return ERR_PTR(ret);
	display_stage(display);
	return display;
}

/* Darkens the glass for good. From here on, display_lock() fails. */
void display_stop(struct display *display)
{
	painter_stop(&display->painter, PAINTER_GONE);

	/* Whoever got the lock before may yet open a frame. */
	mutex_lock(&display->lock);
	mutex_unlock(&display->lock);
	frame_cancel(&display->frame);
}

int display_lock(struct display *display)
{
	mutex_lock(&display->lock);
	if (painter_status(&display->painter, 0) != -ENODEV)
		return 0;
	mutex_unlock(&display->lock);
	return -ENODEV;
}

void display_unlock(struct display *display)
{
	mutex_unlock(&display->lock);
}

/* Declares the draft a finished picture. */
void display_stage(struct display *display)
{
	painter_stage(&display->painter, display_canvas(display), display->rotation,
		      &display->look, display->version);
}

/* Ends a change, and drops the lock. On -EIO the change is kept, and shows later. */
int display_commit(struct display *display, enum commit mode)
{
	bool held = frame_is_open(&display->frame);
	u64 version = ++display->version;

	lockdep_assert_held(&display->lock);

	if (display->fbdev && !display->splash)
		fbdev_mirror(display->fbdev);
	if (!held) {
		display_stage(display);
		painter_kick(&display->painter);
	}
	display_unlock(display);

	if (mode == COMMIT_NO_WAIT || (mode == COMMIT_WAIT_UNLESS_HELD && held))
		return painter_status(&display->painter, 0);
	return painter_wait(&display->painter, version);
}

/* What painter_status() says of the draft. */
int display_status(struct display *display)
{
	int ret = display_lock(display);

	if (ret)
		return ret;
	ret = painter_status(&display->painter, display->version);
	display_unlock(display);
	return ret;
}

/* Drawing takes the splash away, and stops a hardware scroll. */
void display_begin_drawing(struct display *display)
{
	lockdep_assert_held(&display->lock);

	if (display->splash)
		screen_clear(&display->term.screen);
	display->splash = false;
	display->look.scroll = (struct scroll){};
}

int display_set_contrast(struct display *display, unsigned int contrast)
{
	if (contrast > U8_MAX)
		return -EINVAL;
	display->look.contrast = contrast;
	if (display->backlight)
		display->backlight->props.brightness = contrast;
	return 0;
}

int display_set_inverted(struct display *display, unsigned int inverted)
{
	if (inverted > 1)
		return -EINVAL;
	display->look.inverted = inverted;
	return 0;
}

int display_set_power(struct display *display, unsigned int on)
{
	if (on > 1)
		return -EINVAL;
	display->look.lit = on;
	painter_wake(&display->painter);
	return 0;
}

int display_set_rotation(struct display *display, unsigned int degrees)
{
	bool reshapes = degrees % 180 != display->rotation % 180 &&
			display->panel.width != display->panel.height;

	if (!rotation_is_valid(degrees))
		return -EINVAL;
	if (reshapes && display->fbdev)
		return -EBUSY;

	if (degrees != display->rotation)
		display->look.scroll = (struct scroll){};
	display->rotation = degrees;
	if (reshapes)
		display_reshape(display);
	return 0;
}

/* The chips scroll along their pages, which after a quarter turn are not our rows. */
bool display_can_scroll(const struct display *display)
{
	return display->panel.chip->scroll.count && display->rotation % 180 == 0;
}

/* @scroll is in the terms of the canvas. */
int display_set_scroll(struct display *display, struct scroll scroll)
{
	unsigned int height = display->panel.height;
	unsigned int top = scroll.first_page * 8, end = min((scroll.last_page + 1U) * 8, height);

	if (scroll.direction > SSD1306_SCROLL_RIGHT)
		return -EINVAL;
	if (!display_can_scroll(display))
		return -EOPNOTSUPP;

	if (scroll.direction == SSD1306_SCROLL_STOP) {
		scroll = (struct scroll){};
	} else if (scroll.first_page > scroll.last_page || scroll.last_page * 8U >= height) {
		return -EINVAL;
	} else if (display->rotation == 180) {
		scroll.direction ^= SSD1306_SCROLL_LEFT ^ SSD1306_SCROLL_RIGHT;
		scroll.first_page = (height - end) / 8;
		scroll.last_page = (height - 1 - top) / 8;
	}
	display->look.scroll = scroll;
	return 0;
}

int display_set(struct display *display, int (*set)(struct display *, unsigned int),
		unsigned int value, enum commit mode)
{
	int ret = display_lock(display);

	if (ret)
		return ret;
	ret = set(display, value);
	if (!ret)
		return display_commit(display, mode);
	display_unlock(display);
	return ret;
}
