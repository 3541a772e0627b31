// SPDX-License-Identifier: GPL-2.0-only
/* The verbs that care for the glass. Each is the file of its name in the panel's sysfs. */
#include <unistd.h>

#include "ctl.h"

#define SECONDS_VERB \
	.operands = "[SECONDS]", .max_operands = 1, .run = seconds_run

static void care_fail(const struct panel *panel, const char *name)
{
	if (errno == ENOENT)
		errx(EXIT_FAILURE, "%s has no %s: the loaded module is older than this tool.\n"
		     "Load it again, or reboot.", panel->path, name);
	if (errno == EACCES)
		errx(EXIT_FAILURE, "%s/%s: %s\n"
		     "Use sudo, or install this version's udev rule with 'sudo ssd1306-setup'.",
		     panel->sysfs, name, strerror(errno));
	panel_check(panel, -1);
}

static unsigned long care_get(const struct panel *panel, const char *name)
{
	struct line value = sysfs_read("%s/%s", panel->sysfs, name);

	if (!*value.text)
		care_fail(panel, name);
	return strtoul(value.text, NULL, 10);
}

static void care_set(const struct panel *panel, const char *name, int value)
{
	char path[PATH_MAX], text[16];
	int fd, length = snprintf(text, sizeof(text), "%d", value);

	snprintf(path, sizeof(path), "%s/%s", panel->sysfs, name);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0 || write(fd, text, length) < 0)
		care_fail(panel, name);
	close(fd);
}

static void dim_run(const struct args *args)
{
	enum args_switch wanted = args_switch(args);
	struct panel panel;

	panel_open(&panel, args->device, O_RDWR);
	care_set(&panel, "dim", wanted == SWITCH_TOGGLE ? !care_get(&panel, "dim") :
							  wanted == SWITCH_ON);
}

const struct verb dim_verb = {
	.name = "dim",
	.operands = "[on|off|toggle]",
	.max_operands = 1,
	.summary = "Lower the brightness for a dark room, or go back",
	.details = "While it is on, all of 'contrast' is dimmer.",
	.run = dim_run,
};

static void seconds_run(const struct args *args)
{
	const char *name = args->verb->name;
	struct panel panel;
	int seconds = 0;

	if (args->count && strcasecmp(args->operands[0], "off"))
		seconds = args_number(args, "the seconds", args->operands[0], 0, INT_MAX);
	panel_open(&panel, args->device, args->count ? O_RDWR : O_RDONLY);
	if (args->count)
		care_set(&panel, name, seconds);
	else
		printf("%lu\n", care_get(&panel, name));
}

const struct verb dim_timeout_verb = {
	.name = "dim_timeout",
	.summary = "Set or print how long an unchanged picture stays bright",
	.details = "The next change brightens it. 0 or 'off' is for ever.",
	SECONDS_VERB,
};

const struct verb idle_timeout_verb = {
	.name = "idle_timeout",
	.summary = "Set or print how long an unchanged picture stays lit",
	.details = "The next change lights it. 0 or 'off' is for ever.",
	SECONDS_VERB,
};

const struct verb pixel_shift_verb = {
	.name = "pixel_shift",
	.summary = "Set or print how often the picture moves, against burn-in",
	.details = "It goes round a path of one pixel each way. 0 or 'off' keeps it still.",
	SECONDS_VERB,
};
