// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends finished pictures to the chip, watches its health, and repairs it.
 *
 * One work item does all three, so transfers need no lock of their own and do
 * not run in a writer's context, where a signal could cut one short. It is tied
 * to no CPU, because a bit-banged bus spins for as long as a transfer takes.
 */
#include <linux/delay.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>

#include "driver/compat.h"
#include "driver/painter.h"

#define ATTEMPTS	4
#define RETRY_US	1000
/* With a repaint at 100 kHz, a dip or an absence is mended within 2 s. */
#define CHECK_MS	1250
#define ABSENT_MS	500
/* Damage that the check cannot see lasts under 30 s, at under 50 bytes a second. */
#define REFRESH_MS	27000
/* Where no check can see a dip, the refresh at every third mends it within 5 s. */
#define BLIND_REFRESH_MS	3500

/* No signal reaches a process that is exiting, so its wait has to end by itself. */
#define EXIT_WAIT_MS	2000

#define LOG_INTERVAL	(60 * HZ)
#define LOG_BURST	3

/* Takes the newest picture for sending, and returns its version. */
static u64 painter_take(struct painter *painter)
{
	u64 version;

	mutex_lock(&painter->lock);
	canvas_turn(&painter->picture, &painter->canvas, painter->rotation);
	painter->picture_look = painter->look;
	painter->next_care = care_apply(&painter->care, &painter->picture, &painter->picture_look);
	if (painter->reinit)
		painter->shadow->belief = BELIEF_NONE;
	painter->reinit = false;
	version = painter->version;
	mutex_unlock(&painter->lock);
	return version;
}

static int painter_check(struct painter *painter)
{
	struct shadow *shadow = painter->shadow;
	ktime_t now = ktime_get();

	if (!painter->health_check || shadow->belief != BELIEF_SURE ||
	    ktime_before(now, painter->next_check))
		return 0;

	painter->next_check = ktime_add_ms(now, CHECK_MS);
	/* A refresh makes a hardware scroll jump, so it stays rare while one runs. */
	if (ktime_ms_delta(now, painter->refreshed) >
	    (shadow->link->is_blind && !shadow->look.scroll.direction ? BLIND_REFRESH_MS :
									REFRESH_MS)) {
		painter->refreshed = now;
		shadow->belief = BELIEF_DOUBTED;
	}
	return shadow_check(shadow);
}

static int painter_show(struct painter *painter)
{
	if (painter->shadow->belief == BELIEF_NONE) {
		int ret = power_up(&painter->power);

		if (ret)
			return ret;
		power_reset(&painter->power);
		painter->next_check = ktime_add_ms(ktime_get(), CHECK_MS);
		painter->refreshed = ktime_get();
	}
	return shadow_show(painter->shadow, &painter->picture, &painter->picture_look);
}

static void painter_log(struct painter *painter, int error)
{
	const char *supply = power_failed_supply(&painter->power);
	const struct link *link = painter->shadow->link;
	const struct chip *chip = painter->shadow->panel.chip;

	if (chip != painter->chip)
		dev_info(painter->dev, "the chip answers as an %s, and is driven as one\n",
			 chip->name);

	if (!error && painter->loss_logged) {
		dev_info(painter->dev, "the panel answers again\n");
		painter->loss_logged = false;
	} else if (error && !painter->loss_logged && __ratelimit(&painter->log_limit)) {
		if (supply)
			dev_err(painter->dev, "cannot enable %s-supply (error %d)\n", supply,
				error);
		else
			dev_err(painter->dev, "no panel at %s (error %d): check %s\n", link->place,
				error, link->ops->advice(error));
		painter->loss_logged = true;
	}
}

/* Returns the milliseconds until there is something to do, or KTIME_MAX. */
static s64 painter_rest(const struct painter *painter)
{
	ktime_t now = ktime_get();
	s64 rest = KTIME_MAX;

	if (!painter->connected)
		return ABSENT_MS;
	if (painter->health_check)
		rest = ktime_ms_delta(painter->next_check, now);
	/* In short steps, because a long timer may be an eighth late. */
	if (painter->next_care != KTIME_MAX)
		rest = min3(rest, (s64)CHECK_MS, ktime_ms_delta(painter->next_care, now));
	return rest;
}

static void painter_work(struct work_struct *work)
{
	struct painter *painter = container_of(work, struct painter, work.work);
	unsigned int attempts = painter->connected ? ATTEMPTS : 1, errors = 0;
	u64 version = painter_take(painter);
	bool repairing, missed;
	s64 rest;
	int ret;

	ret = painter_check(painter);
	repairing = ret || !painter->connected;
	if (ret && ret != -ESTALE)
		errors++;

	for (;;) {
		ret = painter_show(painter);
		if (!ret)
			break;
		errors++;
		repairing = true;
		if (!--attempts || READ_ONCE(painter->state) != PAINTER_RUNNING)
			break;
		usleep_range(RETRY_US, 2 * RETRY_US);
	}
	painter_log(painter, ret);

	mutex_lock(&painter->lock);
	/* Kicks are ignored while the panel is absent, and one may have come as it returned. */
	missed = !ret && !painter->connected && painter->version != version;
	if (painter->connected)
		painter->errors += errors;
	WRITE_ONCE(painter->connected, !ret);
	WRITE_ONCE(painter->chip, painter->shadow->panel.chip);
	WRITE_ONCE(painter->pause_us, painter->shadow->link->pause_us);
	atomic64_set(&painter->bytes, painter->shadow->link->bytes);
	if (!ret) {
		painter->recoveries += repairing;
		atomic64_set(&painter->shown, version);
	}
	rest = missed ? 0 : painter_rest(painter);
	/* If a kick came meanwhile, the work is pending already and this does nothing. */
	if (painter->state == PAINTER_RUNNING && rest != KTIME_MAX)
		queue_delayed_work(system_dfl_wq, &painter->work,
				   msecs_to_jiffies(max_t(s64, rest, 0) + 1));
	mutex_unlock(&painter->lock);
	wake_up_all(&painter->wait);
}

/* @painter starts as zeros, and needs painter_free() even if this fails. @panel outlives it. */
int painter_init(struct painter *painter, struct device *dev, struct link *link,
		 const struct panel *panel, bool health_check)
{
	size_t size = canvas_memory(panel->width, panel->height);

	painter->canvas.bytes = kzalloc(size, GFP_KERNEL);
	painter->picture.bytes = kzalloc(size, GFP_KERNEL);
	painter->shadow = kzalloc(panel->chip->backend->size(panel), GFP_KERNEL);
	if (!painter->canvas.bytes || !painter->picture.bytes || !painter->shadow)
		return -ENOMEM;

	painter->dev = dev;
	painter->health_check = health_check;
	painter->connected = true;
	painter->chip = panel->chip;
	painter->shadow->declared = panel;
	painter->shadow->panel = *panel;
	painter->shadow->link = link;
	mutex_init(&painter->lock);
	init_waitqueue_head(&painter->wait);
	INIT_DELAYED_WORK(&painter->work, painter_work);
	ratelimit_state_init(&painter->log_limit, LOG_INTERVAL, LOG_BURST);
	ratelimit_set_flags(&painter->log_limit, RATELIMIT_MSG_ON_RELEASE);

	return power_init(&painter->power, dev);
}

void painter_free(struct painter *painter)
{
	kfree(painter->canvas.bytes);
	kfree(painter->picture.bytes);
	kfree(painter->shadow);
}

/* Powers the chip and paints it. One that has no power or does not answer is waited for. */
void painter_start(struct painter *painter)
{
	mutex_lock(&painter->lock);
	if (painter->state == PAINTER_PAUSED) {
		WRITE_ONCE(painter->state, PAINTER_RUNNING);
		painter->reinit = true;
		queue_delayed_work(system_dfl_wq, &painter->work, 0);
	}
	mutex_unlock(&painter->lock);
	flush_delayed_work(&painter->work);
}

/* Darkens the glass and leaves the bus alone from then on. */
void painter_stop(struct painter *painter, enum painter_state state)
{
	enum painter_state was = painter->state;
	unsigned int attempts = ATTEMPTS;
	int ret;

	if (was == PAINTER_GONE)
		return;

	mutex_lock(&painter->lock);
	WRITE_ONCE(painter->state, state);
	mutex_unlock(&painter->lock);
	wake_up_all(&painter->wait);
	if (was != PAINTER_RUNNING)
		return;
	cancel_delayed_work_sync(&painter->work);

	/* Whatever we believe, this is the last word that the chip will get. */
	painter->shadow->belief = BELIEF_DOUBTED;
	painter->picture_look.lit = false;
	do {
		ret = power_failed_supply(&painter->power) ? 0 : painter_show(painter);
	} while (ret && painter->connected && --attempts);
	if (ret && painter->connected)
		dev_warn(painter->dev, "cannot switch the panel off (error %d)\n", ret);

	power_down(&painter->power, painter->dev);
}

/* Replaces the picture to be shown; one not yet taken is never sent. */
void painter_stage(struct painter *painter, const struct canvas *canvas, unsigned int rotation,
		   const struct look *look, u64 version)
{
	mutex_lock(&painter->lock);
	if (!canvas_equal(&painter->canvas, canvas) || painter->rotation != rotation ||
	    !look_equal(&painter->look, look)) {
		canvas_copy(&painter->canvas, canvas);
		painter->rotation = rotation;
		painter->look = *look;
		painter->care.changed = ktime_get();
	}
	painter->version = version;
	mutex_unlock(&painter->lock);
}

void painter_kick(struct painter *painter)
{
	mutex_lock(&painter->lock);
	/* An absent panel is tried at its own pace, however fast the writes come. */
	if (painter->state == PAINTER_RUNNING && painter->connected)
		mod_delayed_work(system_dfl_wq, &painter->work, 0);
	mutex_unlock(&painter->lock);
}

/* Returns 0 if picture @version is on the glass, -EAGAIN if not yet, or why it is not. */
int painter_status(struct painter *painter, u64 version)
{
	if (READ_ONCE(painter->state) == PAINTER_GONE)
		return -ENODEV;
	if (!READ_ONCE(painter->connected))
		return -EIO;
	return atomic64_read(&painter->shown) >= version ? 0 : -EAGAIN;
}

static long painter_patience(void)
{
	if (current->flags & PF_SIGNALED)
		return 0;
	return current->flags & PF_EXITING ? msecs_to_jiffies(EXIT_WAIT_MS) : MAX_SCHEDULE_TIMEOUT;
}

/*
 * The picture is drawn already, so only a fatal signal ends the wait: no restart
 * draws twice. It is no load, or a status screen would show its own drawing.
 */
int painter_wait(struct painter *painter, u64 version, bool through_suspend)
{
	long patience = painter_patience();
	DEFINE_WAIT(wait);
	int status;

	for (;;) {
		prepare_to_wait(&painter->wait, &wait, TASK_KILLABLE | TASK_NOLOAD);
		status = painter_status(painter, version);
		if (status != -EAGAIN || !patience || fatal_signal_pending(current))
			break;
		if (!through_suspend && READ_ONCE(painter->state) == PAINTER_PAUSED)
			break;
		patience = schedule_timeout(patience);
	}
	finish_wait(&painter->wait, &wait);
	return status == -EAGAIN ? -EINTR : status;
}

/* The setters from here on take effect with the next kick. */

void painter_reinit(struct painter *painter)
{
	mutex_lock(&painter->lock);
	painter->reinit = true;
	mutex_unlock(&painter->lock);
}

/* Counts as a change, for the idle timers. */
void painter_wake(struct painter *painter)
{
	mutex_lock(&painter->lock);
	painter->care.changed = ktime_get();
	mutex_unlock(&painter->lock);
}

void painter_set_timer(struct painter *painter, enum care_timer timer, unsigned int seconds)
{
	mutex_lock(&painter->lock);
	care_set(&painter->care, timer, seconds);
	mutex_unlock(&painter->lock);
}

bool painter_has_run_out(struct painter *painter, enum care_timer timer)
{
	bool out;

	mutex_lock(&painter->lock);
	out = care_has_run_out(&painter->care, timer, ktime_get());
	mutex_unlock(&painter->lock);
	return out;
}
