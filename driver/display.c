// SPDX-License-Identifier: GPL-2.0-only
/*
 * Owns the draft of a panel's picture, and hands it to the painter.
 *
 * Every change has the same shape: display_lock(), draw or set, and then
 * display_commit(), which drops the lock before it waits for the glass.
 */
#include <linux/slab.h>

#include "core/splash.h"
#include "driver/compat.h"
#include "driver/display.h"

/* Gives the canvas the shape that the glass has at the display's rotation. */
void display_reshape(struct display *display)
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
	kfree(display->term_memory);
	painter_free(&display->painter);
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

/* Declares the draft a finished picture. */
static void display_stage(struct display *display)
{
	painter_stage(&display->painter, display_canvas(display), display->rotation,
		      &display->look, display->version);
}

/* Does what the frame asks for, and sets the timer to its deadline. */
void display_step(struct display *display, enum frame_step step)
{
	const struct frame *frame = &display->frame;

	if (step == FRAME_KEEP || step == FRAME_SHOW)
		display_stage(display);
	if (step == FRAME_SHOW_KEPT || step == FRAME_SHOW)
		painter_kick(&display->painter);

	if (frame_is_open(frame))
		mod_delayed_work(system_dfl_wq, &display->frame_timer,
				 max_t(long, frame->deadline - jiffies, 0));
	else
		cancel_delayed_work(&display->frame_timer);
}

static void display_frame_timeout(struct work_struct *work)
{
	struct display *display = container_of(work, struct display, frame_timer.work);

	if (display_lock(display))
		return;
	display_step(display, frame_tick(&display->frame));
	display_unlock(display);
}

/* The result has its first picture staged, and lives until @dev is unbound, at least. */
struct display *display_create(struct device *dev, struct link *link,
			       const struct display_config *config)
{
	const struct panel *panel = &config->panel;
	struct display *display = kzalloc(sizeof(*display), GFP_KERNEL);
	int ret;

	if (!display)
		return ERR_PTR(-ENOMEM);
	kref_init(&display->ref);
	ret = devm_add_action_or_reset(dev, display_put_action, display);
	if (ret)
		return ERR_PTR(ret);
	display->term_memory = kzalloc(screen_memory(panel->width, panel->height), GFP_KERNEL);
	if (!display->term_memory)
		return ERR_PTR(-ENOMEM);

	mutex_init(&display->lock);
	INIT_LIST_HEAD(&display->subscribers);
	INIT_DELAYED_WORK(&display->frame_timer, display_frame_timeout);
	display->frame.id = 1;
	display->panel = *panel;
	display->alias = config->alias;
	display->rotation = config->rotation;
	display->splash = config->splash;
	display->look.contrast = panel->chip->contrast;
	display->look.lit = true;
	term_init(&display->term, display->term_memory, panel->width, panel->height);
	display_reshape(display);

	ret = painter_init(&display->painter, dev, link, &display->panel, config->health_check);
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
	cancel_delayed_work_sync(&display->frame_timer);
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

/* These two take the lock, and work on a stopped display too. */
void display_subscribe(struct display *display, struct subscriber *subscriber)
{
	mutex_lock(&display->lock);
	list_add_tail(&subscriber->list, &display->subscribers);
	mutex_unlock(&display->lock);
}

void display_unsubscribe(struct display *display, struct subscriber *subscriber)
{
	mutex_lock(&display->lock);
	list_del(&subscriber->list);
	mutex_unlock(&display->lock);
}

/* Ends a change, and drops the lock. On -EIO the change is kept, and shows later. */
int display_commit(struct display *display, enum commit mode)
{
	bool held = frame_is_open(&display->frame);
	u64 version = ++display->version;
	struct subscriber *subscriber;

	lockdep_assert_held(&display->lock);

	list_for_each_entry(subscriber, &display->subscribers, list)
		subscriber->changed(subscriber);
	if (!held) {
		display_stage(display);
		painter_kick(&display->painter);
	}
	display_unlock(display);

	if (mode == COMMIT_NO_WAIT || (mode != COMMIT_WAIT && held))
		return painter_status(&display->painter, 0);
	return painter_wait(&display->painter, version, mode != COMMIT_PACE);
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
