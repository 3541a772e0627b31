// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C bus with an ideal chip on it, whose glass is drawn on the canvas.
 *
 * Deleting an adapter waits for every program that has it open, which an unbind
 * must not do. So a bus outlives its panel and serves the next one; it goes with
 * the module, which those programs hold.
 */
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "core/proxy/ideal.h"
#include "driver/compat.h"
#include "driver/in/in.h"
#include "driver/settings.h"

#define FIRST_ADDRESS	0x3c
#define LAST_ADDRESS	0x3d

/* A picture that is not known to be whole shows after a pause, or at the latest after a hold. */
#define PAUSE_MS	20
#define HOLD_MS		100
/* A program starts by blanking the chip; so long it has to draw before that is shown. */
#define SET_UP_MS	1000

static int proxy_bus = -1;
module_param(proxy_bus, int, 0444);
MODULE_PARM_DESC(proxy_bus, "Number of the first I2C bus for programs made for the bare chip");

static char *proxy_chip;
module_param(proxy_chip, charp, 0444);
MODULE_PARM_DESC(proxy_chip, "The chip on those buses: ssd1306 or sh1106 (default: by the panel)");

/**
 * struct proxy - one bus
 * @list: among all of them
 * @adapter: the I2C core's side
 * @timer: shows what has waited long enough
 * @lock: guards all that follows; taken outside the display's
 * @display: its panel, or NULL while it has none
 * @ideal: the chip
 * @holding: something is waiting to be shown
 * @held_until: when that happens at the latest, in jiffies
 * @setting_up: a program has begun, and has drawn nothing yet
 * @set_up_until: when to stop waiting for it
 */
struct proxy {
	struct list_head list;
	struct i2c_adapter adapter;
	struct delayed_work timer;

	struct mutex lock;	/* see above */
	struct display *display;
	struct ideal ideal;
	bool holding;
	unsigned long held_until;
	bool setting_up;
	unsigned long set_up_until;
};

static LIST_HEAD(proxies);
static DEFINE_MUTEX(proxies_lock);

/* Makes it a new chip if the canvas has turned, or the panel has proved to be an SH1106. */
static void proxy_fit(struct proxy *proxy)
{
	const struct canvas *canvas = display_canvas(proxy->display);
	bool sh1106 = proxy_chip ? !strcasecmp(proxy_chip, chips[CHIP_SH1106].name) :
				   display_chip(proxy->display) == &chips[CHIP_SH1106];
	enum chip_id id = sh1106 ? CHIP_SH1106 : CHIP_SSD1306;
	struct ideal_glass glass;
	struct panel usual;

	panel_init(&usual, id, min_t(unsigned int, canvas->width, chips[id].columns),
		   min_t(unsigned int, canvas->height, IDEAL_ROWS));
	glass = (struct ideal_glass){
		.columns = chips[id].columns,
		.width = usual.width,
		.height = usual.height,
		.column_offset = usual.column_offset,
		.com_offset = usual.com_offset,
		.pins = usual.pins,
	};

	if (glass.columns != proxy->ideal.glass.columns)
		ideal_init(&proxy->ideal, &glass);
	else if (memcmp(&glass, &proxy->ideal.glass, sizeof(glass)))
		proxy->ideal.all_drawn = true;
	proxy->ideal.glass = glass;
}

static void proxy_draw(struct proxy *proxy)
{
	u8 bitmap[DIV_ROUND_UP(OLED_MAX_COLUMNS, 8)];
	struct area area;
	unsigned int y;

	display_begin_drawing(proxy->display);
	for (y = 0; y < proxy->ideal.glass.height; y++)
		if (ideal_line(&proxy->ideal, y, &area, bitmap))
			screen_put(&proxy->display->term.screen, &area, bitmap);
	ideal_seen(&proxy->ideal);
}

static void proxy_set_timer(struct proxy *proxy, unsigned long deadline)
{
	mod_delayed_work(system_dfl_wq, &proxy->timer, max_t(long, deadline - jiffies, 0));
}

/* Shows what is waiting. An absent panel is no error: the ideal chip is always there. */
static void proxy_show(struct proxy *proxy, enum commit mode)
{
	struct ideal *ideal = &proxy->ideal;

	proxy->holding = false;
	if (proxy->setting_up && time_before(jiffies, proxy->set_up_until) &&
	    ideal_is_blank(ideal)) {
		ideal->events &= ~IDEAL_WHOLE;
		proxy_set_timer(proxy, proxy->set_up_until);
		return;
	}
	if (ideal->events & IDEAL_WHOLE)
		proxy->setting_up = false;
	cancel_delayed_work(&proxy->timer);

	if (display_lock(proxy->display))
		return;
	proxy_fit(proxy);
	if (ideal->events & IDEAL_CONTRAST)
		display_set_contrast(proxy->display, ideal->contrast);
	if (ideal->events & IDEAL_DRAWN)
		proxy_draw(proxy);
	ideal->events = 0;
	display_commit(proxy->display, mode);
}

static void proxy_timeout(struct work_struct *work)
{
	struct proxy *proxy = container_of(work, struct proxy, timer.work);

	mutex_lock(&proxy->lock);
	if (proxy->display && proxy->ideal.events)
		proxy_show(proxy, COMMIT_NO_WAIT);
	mutex_unlock(&proxy->lock);
}

/* Decides, after a transfer, when to show what it has brought. */
static void proxy_follow(struct proxy *proxy)
{
	struct ideal *ideal = &proxy->ideal;
	/* Switching off may be the first step of a set-up, so it gets all the time there is. */
	unsigned long pause_until = jiffies + msecs_to_jiffies(ideal->on ? PAUSE_MS : HOLD_MS) + 1;

	if (ideal->events & IDEAL_SET_UP) {
		proxy->setting_up = true;
		proxy->set_up_until = jiffies + msecs_to_jiffies(SET_UP_MS);
	}
	ideal->events &= ideal->on ? ~IDEAL_SET_UP : ~(IDEAL_SET_UP | IDEAL_WHOLE);
	if (!proxy->holding)
		proxy->held_until = jiffies + msecs_to_jiffies(HOLD_MS);
	proxy->holding = ideal->events;

	if (ideal->events & IDEAL_WHOLE)
		proxy_show(proxy, COMMIT_PACE);
	else if (ideal->events)
		proxy_set_timer(proxy, time_before(pause_until, proxy->held_until) ?
				       pause_until : proxy->held_until);
}

static int proxy_message(struct proxy *proxy, const struct i2c_msg *msg)
{
	unsigned int i;

	if (msg->addr < FIRST_ADDRESS || msg->addr > LAST_ADDRESS || msg->flags & I2C_M_TEN)
		return -ENXIO;
	if (msg->flags & I2C_M_RECV_LEN)
		return -EOPNOTSUPP;

	ideal_start(&proxy->ideal);
	for (i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = ideal_read(&proxy->ideal);
		else
			ideal_write(&proxy->ideal, msg->buf[i]);
	}
	return 0;
}

static int proxy_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct proxy *proxy = container_of(adapter, struct proxy, adapter);
	int i, ret = 0;

	mutex_lock(&proxy->lock);
	if (!proxy->display || display_lock(proxy->display)) {
		mutex_unlock(&proxy->lock);
		return -ENXIO;
	}
	proxy_fit(proxy);
	display_unlock(proxy->display);

	for (i = 0; i < count && !ret; i++)
		ret = proxy_message(proxy, &msgs[i]);
	proxy_follow(proxy);
	mutex_unlock(&proxy->lock);
	return ret ?: count;
}

static u32 proxy_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm proxy_algorithm = {
	.master_xfer = proxy_transfer,
	.functionality = proxy_functionality,
};

/* Whether @dev is a client of one of these buses, and so meant for another driver. */
bool proxy_has_client(struct device *dev)
{
	const struct i2c_client *client = i2c_verify_client(dev);

	return client && client->adapter->algo == &proxy_algorithm;
}

static void proxy_attach(struct proxy *proxy, struct display *display)
{
	mutex_lock(&proxy->lock);
	proxy->display = display;
	proxy->holding = false;
	/* A program that has run on gets its whole picture on the new panel. */
	proxy->ideal.all_drawn = true;
	mutex_unlock(&proxy->lock);
}

/* The display is stopped by now, so no transfer is waiting for it. */
static void proxy_detach(void *proxy)
{
	mutex_lock(&proxies_lock);
	proxy_attach(proxy, NULL);
	mutex_unlock(&proxies_lock);
}

/* A @number of -1 leaves that to the I2C core. */
static struct proxy *proxy_create(struct display *display, struct device_node *node, int number)
{
	struct i2c_adapter *other = number < 0 ? NULL : i2c_get_adapter(number);
	struct proxy *proxy;
	int ret;

	/* The I2C core would meet that with a backtrace. */
	if (other) {
		i2c_put_adapter(other);
		return ERR_PTR(-EBUSY);
	}
	proxy = kzalloc(sizeof(*proxy), GFP_KERNEL);
	if (!proxy)
		return ERR_PTR(-ENOMEM);
	mutex_init(&proxy->lock);
	INIT_DELAYED_WORK(&proxy->timer, proxy_timeout);
	proxy->display = display;
	proxy->adapter.owner = THIS_MODULE;
	proxy->adapter.algo = &proxy_algorithm;
	proxy->adapter.nr = number;
	proxy->adapter.dev.of_node = node;
	proxy->adapter.dev.fwnode = node ? of_fwnode_handle(node) : NULL;
	strscpy(proxy->adapter.name, "ssd1306 proxy", sizeof(proxy->adapter.name));

	ret = i2c_add_numbered_adapter(&proxy->adapter);
	if (ret) {
		kfree(proxy);
		return ERR_PTR(ret);
	}
	of_node_get(node);
	list_add_tail(&proxy->list, &proxies);
	return proxy;
}

/* The first bus with no panel that was made for @node, or else a new one. */
static struct proxy *proxy_get(struct display *display, struct device_node *node, int *number)
{
	struct proxy *proxy;

	list_for_each_entry(proxy, &proxies, list) {
		if (!proxy->display && proxy->adapter.dev.of_node == node) {
			proxy_attach(proxy, display);
			return proxy;
		}
		*number += *number >= 0;
	}
	return proxy_create(display, node, *number);
}

int proxy_add(struct device *dev, struct display *display)
{
	struct device_node *node = of_get_child_by_name(dev->of_node, "proxy");
	int number = max(proxy_bus, -1);
	struct proxy *proxy;

	if (!node && number < 0)
		return 0;

	mutex_lock(&proxies_lock);
	proxy = proxy_get(display, node, &number);
	mutex_unlock(&proxies_lock);
	of_node_put(node);

	if (proxy == ERR_PTR(-EBUSY)) {
		dev_err(dev, "no proxy bus, since i2c-%d is taken: change proxy_bus\n", number);
		return 0;
	}
	if (IS_ERR(proxy))
		return PTR_ERR(proxy);
	dev_info(dev, "programs for the bare chip can use i2c-%d\n", proxy->adapter.nr);
	return devm_add_action_or_reset(dev, proxy_detach, proxy);
}

int proxy_init(void)
{
	if (!proxy_chip || !strcasecmp(proxy_chip, chips[CHIP_SSD1306].name) ||
	    !strcasecmp(proxy_chip, chips[CHIP_SH1106].name))
		return 0;
	pr_err("ssd1306: proxy_chip must be ssd1306 or sh1106\n");
	return -EINVAL;
}

/* To be called when no panel is left. */
void proxy_exit(void)
{
	struct proxy *proxy, *next;

	list_for_each_entry_safe(proxy, next, &proxies, list) {
		struct device_node *node = proxy->adapter.dev.of_node;

		i2c_del_adapter(&proxy->adapter);
		cancel_delayed_work_sync(&proxy->timer);
		of_node_put(node);
		kfree(proxy);
	}
}
