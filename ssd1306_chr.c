// SPDX-License-Identifier: GPL-2.0-only
/* The I2C driver for SSD1306-family panels, and its character device. */
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "driver/compat.h"
#include "driver/firmware.h"
#include "driver/in/backlight.h"
#include "driver/in/fbdev.h"
#include "driver/in/ioctl.h"
#include "driver/in/node.h"
#include "driver/in/sysfs.h"

/* So much of a write is drawn in one go, with no other writer's in between. */
#define WRITE_CHUNK	4096

static bool splash = true;
module_param(splash, bool, 0444);
MODULE_PARM_DESC(splash, "Show a penguin until something is drawn (default 1)");

static bool health_check = true;
module_param(health_check, bool, 0444);
MODULE_PARM_DESC(health_check, "Check and refresh a panel while idle (default 1)");

static bool fbdev;
module_param(fbdev, bool, 0444);
MODULE_PARM_DESC(fbdev, "Give each panel a /dev/fbN, which the console may take (default 0)");

static unsigned int max_write;
module_param(max_write, uint, 0444);
MODULE_PARM_DESC(max_write, "Longest I2C message in bytes, 2 or more (default 0: the adapter's)");

/**
 * struct ssd1306_file - one open file
 * @display: its panel
 * @input: half-read characters and sequences; guarded by the display's lock
 * @hold: its part in the open frame; likewise
 * @read_lock: guards @text and @length
 * @text: the screen as it was when reading began, so that short reads add up
 * @length: of @text
 */
struct ssd1306_file {
	struct display *display;
	struct term_input input;
	struct frame_hold hold;
	struct mutex read_lock;	/* see above */
	char text[SCREEN_MAX_TEXT];
	size_t length;
};

static enum commit ssd1306_commit_mode(const struct file *file)
{
	return file->f_flags & O_NONBLOCK ? COMMIT_NO_WAIT : COMMIT_WAIT_UNLESS_HELD;
}

static void ssd1306_mark(struct term_input *input, enum term_mark mark)
{
	struct ssd1306_file *priv = container_of(input, struct ssd1306_file, input);

	frame_mark(&priv->display->frame, &priv->hold, mark);
}

static int ssd1306_open(struct inode *inode, struct file *file)
{
	struct ssd1306_file *priv = kzalloc(sizeof(*priv), GFP_KERNEL);

	if (!priv)
		return -ENOMEM;
	priv->display = node_display(file);
	priv->input.mark = ssd1306_mark;
	mutex_init(&priv->read_lock);
	display_get(priv->display);
	file->private_data = priv;
	return 0;
}

static int ssd1306_release(struct inode *inode, struct file *file)
{
	struct ssd1306_file *priv = file->private_data;
	struct display *display = priv->display;

	if (!display_lock(display)) {
		bool unfinished = priv->input.decoder.count;

		if (unfinished) {
			display_begin_drawing(display);
			term_finish(&display->term, &priv->input);
		}
		/* close() cannot report an error from here; fsync() can. */
		if (frame_leave(&display->frame, &priv->hold) || unfinished)
			display_commit(display, ssd1306_commit_mode(file));
		else
			display_unlock(display);
	}
	display_put(display);
	kfree(priv);
	return 0;
}

/* Draws all that it can of @from. Returns why it stopped short, or 0. */
static int ssd1306_draw(struct ssd1306_file *priv, struct iov_iter *from, u8 *chunk)
{
	struct display *display = priv->display;

	while (iov_iter_count(from)) {
		size_t count = min_t(size_t, iov_iter_count(from), WRITE_CHUNK);

		if (!copy_from_iter_full(chunk, count, from))
			return -EFAULT;
		if (display_lock(display))
			return -ENODEV;
		display_begin_drawing(display);
		term_write(&display->term, &priv->input, chunk, count);
		display_unlock(display);

		if (signal_pending(current))
			return -EINTR;
		cond_resched();
	}
	return 0;
}

static ssize_t ssd1306_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	struct ssd1306_file *priv = iocb->ki_filp->private_data;
	size_t count = iov_iter_count(from);
	u8 *chunk = kmalloc(min_t(size_t, count, WRITE_CHUNK), GFP_KERNEL);
	int ret;

	if (!chunk)
		return -ENOMEM;
	ret = ssd1306_draw(priv, from, chunk);
	kfree(chunk);

	count -= iov_iter_count(from);
	if (!count)
		return ret;

	ret = display_lock(priv->display) ?:
	      display_commit(priv->display, ssd1306_commit_mode(iocb->ki_filp));
	return ret ? ret : (ssize_t)count;
}

static ssize_t ssd1306_read(struct file *file, char __user *to, size_t count, loff_t *offset)
{
	struct ssd1306_file *priv = file->private_data;
	ssize_t ret;

	if (mutex_lock_interruptible(&priv->read_lock))
		return -ERESTARTSYS;

	ret = display_lock(priv->display);
	if (!ret) {
		if (!*offset || !priv->length)
			priv->length = screen_text(&priv->display->term.screen, priv->text);
		display_unlock(priv->display);
		ret = simple_read_from_buffer(to, count, offset, priv->text, priv->length);
	}
	mutex_unlock(&priv->read_lock);
	return ret;
}

static int ssd1306_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct ssd1306_file *priv = file->private_data;
	int ret = display_lock(priv->display);

	if (ret)
		return ret;
	frame_leave(&priv->display->frame, &priv->hold);
	return display_commit(priv->display, COMMIT_WAIT);
}

static __poll_t ssd1306_poll(struct file *file, poll_table *table)
{
	struct ssd1306_file *priv = file->private_data;

	poll_wait(file, &priv->display->painter.wait, table);

	switch (display_status(priv->display)) {
	case 0:
		return EPOLLIN | EPOLLRDNORM | EPOLLOUT | EPOLLWRNORM;
	case -EAGAIN:
		return EPOLLIN | EPOLLRDNORM;
	case -EIO:
		return EPOLLIN | EPOLLRDNORM | EPOLLERR;
	default:
		return EPOLLERR | EPOLLHUP;
	}
}

static long ssd1306_ioctl(struct file *file, unsigned int cmd, unsigned long arg)
{
	struct ssd1306_file *priv = file->private_data;

	return ioctl_run(priv->display, cmd, arg, file->f_mode & FMODE_WRITE,
			 ssd1306_commit_mode(file));
}

static const struct file_operations ssd1306_fops = {
	.owner = THIS_MODULE,
	.open = ssd1306_open,
	.release = ssd1306_release,
	.write_iter = ssd1306_write_iter,
	.read = ssd1306_read,
	.llseek = default_llseek,
	.fsync = ssd1306_fsync,
	.poll = ssd1306_poll,
	.unlocked_ioctl = ssd1306_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

#define PRESET(...)	(&(const struct preset){ __VA_ARGS__ })

static const struct of_device_id ssd1306_of_ids[] = {
	{ .compatible = "solomon,ssd1305", .data = PRESET(CHIP_SSD1305) },
	{ .compatible = "solomon,ssd1306", .data = PRESET(CHIP_SSD1306) },
	{ .compatible = "solomon,ssd1309", .data = PRESET(CHIP_SSD1309) },
	{ .compatible = "solomon,ssd1315", .data = PRESET(CHIP_SSD1315) },
	{ .compatible = "solomon,ssd1316", .data = PRESET(CHIP_SSD1316) },
	{ .compatible = "sinowealth,sh1106", .data = PRESET(CHIP_SH1106) },
	{ .compatible = "holtek,ht16k33-8x8", .data = PRESET(CHIP_HT16K33) },
	{ .compatible = "trec,mseSSD1306", .data = PRESET(CHIP_SSD1306) },
	{ }
};
MODULE_DEVICE_TABLE(of, ssd1306_of_ids);

#define I2C_ID(id, ...)	{ .name = id, .driver_data = (kernel_ulong_t)PRESET(__VA_ARGS__) }

static const struct i2c_device_id ssd1306_i2c_ids[] = {
	I2C_ID("ssd1305", CHIP_SSD1305),
	I2C_ID("ssd1305-128x32", CHIP_SSD1305, 128, 32),
	I2C_ID("ssd1306", CHIP_SSD1306),
	I2C_ID("ssd1306-128x64", CHIP_SSD1306, 128, 64),
	I2C_ID("ssd1306-128x32", CHIP_SSD1306, 128, 32),
	I2C_ID("ssd1306-96x32", CHIP_SSD1306, 96, 32),
	I2C_ID("ssd1306-96x16", CHIP_SSD1306, 96, 16),
	I2C_ID("ssd1306-72x40", CHIP_SSD1306, 72, 40),
	I2C_ID("ssd1306-64x48", CHIP_SSD1306, 64, 48),
	I2C_ID("ssd1306-64x32", CHIP_SSD1306, 64, 32),
	I2C_ID("ssd1309", CHIP_SSD1309),
	I2C_ID("ssd1315", CHIP_SSD1315),
	I2C_ID("ssd1316", CHIP_SSD1316),
	I2C_ID("ssd1316-128x32", CHIP_SSD1316, 128, 32),
	I2C_ID("ssd1316-96x32", CHIP_SSD1316, 96, 32),
	I2C_ID("sh1106", CHIP_SH1106),
	I2C_ID("sh1106-128x32", CHIP_SH1106, 128, 32),
	I2C_ID("sh1106-72x40", CHIP_SH1106, 72, 40),
	I2C_ID("sh1106-64x32", CHIP_SH1106, 64, 32),
	I2C_ID("ht16k33-8x8", CHIP_HT16K33),
	I2C_ID("ht16k33-8x8-plain", CHIP_HT16K33, .plain = true),
	I2C_ID("mseSSD1306", CHIP_SSD1306),
	{ }
};
MODULE_DEVICE_TABLE(i2c, ssd1306_i2c_ids);

static const struct preset *ssd1306_preset(struct i2c_client *client)
{
	const struct i2c_device_id *id = i2c_match_id(ssd1306_i2c_ids, client);
	const struct preset *preset = device_get_match_data(&client->dev);

	return preset || !id ? preset : (const struct preset *)id->driver_data;
}

static int ssd1306_probe(struct i2c_client *client)
{
	const struct preset *preset = ssd1306_preset(client);
	struct device *dev = &client->dev;
	struct display_config config = {
		.max_write = max_write,
		.splash = splash,
		.health_check = health_check,
	};
	struct display *display;
	int ret;

	if (!preset)
		return dev_err_probe(dev, -EINVAL, "no preset is named %s\n", client->name);
	ret = firmware_read(dev, preset, &config);
	if (ret)
		return ret;

	display = display_create(client, &config);
	if (IS_ERR(display))
		return PTR_ERR(display);
	i2c_set_clientdata(client, display);

	ret = painter_start(&display->painter);
	if (!ret && fbdev)
		ret = fbdev_register(dev, display);
	if (!ret)
		ret = contrast_register(dev, display);
	if (!ret)
		ret = attributes_register(dev, display);
	if (!ret)
		ret = node_register(dev, display, &ssd1306_fops);
	if (ret)
		display_stop(display);
	return ret;
}

static void ssd1306_shutdown(struct i2c_client *client)
{
	display_stop(i2c_get_clientdata(client));
}

/* The interfaces go afterwards, as managed resources; until then they say ENODEV. */
static I2C_REMOVE_RESULT ssd1306_remove(struct i2c_client *client)
{
	ssd1306_shutdown(client);
	return I2C_REMOVE_DONE;
}

static int __maybe_unused ssd1306_suspend(struct device *dev)
{
	struct display *display = dev_get_drvdata(dev);

	painter_stop(&display->painter, PAINTER_PAUSED);
	return 0;
}

static int __maybe_unused ssd1306_resume(struct device *dev)
{
	struct display *display = dev_get_drvdata(dev);

	return painter_start(&display->painter);
}

static SIMPLE_DEV_PM_OPS(ssd1306_pm_ops, ssd1306_suspend, ssd1306_resume);

static struct i2c_driver ssd1306_driver = {
	.driver = {
		.name = "ssd1306",
		.of_match_table = ssd1306_of_ids,
		.pm = &ssd1306_pm_ops,
	},
	.id_table = ssd1306_i2c_ids,
	.I2C_PROBE = ssd1306_probe,
	.remove = ssd1306_remove,
	.shutdown = ssd1306_shutdown,
};

static int __init ssd1306_init(void)
{
	if (max_write && max_write < LINK_MIN_LIMIT) {
		pr_err("ssd1306: max_write must be 0, or at least %d\n", LINK_MIN_LIMIT);
		return -EINVAL;
	}
	return i2c_add_driver(&ssd1306_driver);
}
module_init(ssd1306_init);

static void __exit ssd1306_exit(void)
{
	i2c_del_driver(&ssd1306_driver);
}
module_exit(ssd1306_exit);

MODULE_DESCRIPTION("Text and pictures on SSD1306-family I2C OLED panels");
MODULE_LICENSE("GPL");
