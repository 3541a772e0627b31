// SPDX-License-Identifier: GPL-2.0-only
/* A chip on a bus: its supply and reset pins, its history and its debugfs directory. */
#include <linux/debugfs.h>
#include <linux/ktime.h>
#include <linux/slab.h>

#include "sim.h"

#define SETTING(name, member, min, max) { name, offsetof(struct sim_target, member), min, max }

/* A record of the log of pins. */
struct sim_edge {
	u64 time;
	u32 pin, level;
};

static const struct sim_setting target_settings[] = {
	SETTING("unplugged", unplugged, 0, SIM_ESHORT),
	SETTING("stuck", stuck, SIM_NONE, U8_MAX),
	SETTING("stuck_count", stuck_count, SIM_NONE, INT_MAX),
	SETTING("mute", mute, 0, 1),
	SETTING("dc", dc, 0, SIM_LINES - 1),
	SETTING("reset", line[SIM_RESET], SIM_NONE, SIM_LINES - 1),
	SETTING("vdd", line[SIM_VDD], SIM_NONE, SIM_LINES - 1),
	SETTING("vbat", line[SIM_VBAT], SIM_NONE, SIM_LINES - 1),
	{ }
};

/* Room for one picture or injected message, under sim_lock. */
static u8 scratch[CHIP_REPORT_SIZE];

bool sim_target_is_alive(const struct sim_target *target)
{
	return !target->unplugged && !target->low[SIM_VDD] && !target->low[SIM_RESET];
}

/* Adds the glass to the history if it has changed. */
void sim_target_record(struct sim_target *target)
{
	int size;

	if (!target->recording)
		return;
	size = chip_show(&target->chip, scratch);
	if (memcmp(target->shown, scratch, size)) {
		memcpy(target->shown, scratch, size);
		sim_log_add(&target->history, scratch, size);
	}
}

static void sim_target_start_history(struct sim_target *target)
{
	sim_log_clear(&target->history);
	sim_log_add(&target->history, target->shown, chip_show(&target->chip, target->shown));
	target->recording = true;
}

/* Follows the GPIO lines that are wired to the chip. */
void sim_target_sample(struct sim_target *target)
{
	for (int pin = 0; pin < SIM_PINS; pin++) {
		bool low = sim_gpio_is_low(target->bus->gpio, target->line[pin]);
		struct sim_edge edge = { .pin = pin, .level = !low };

		if (low == target->low[pin] || !target->chip.type)
			continue;
		target->low[pin] = low;
		edge.time = ktime_get_ns();
		sim_log_add(&target->edges, &edge, sizeof(edge));

		if (pin == SIM_VBAT)
			target->chip.vbat_off = low;
		else if (pin == SIM_VDD)
			chip_power_cycle(&target->chip);
		else
			chip_reset(&target->chip);
		sim_target_record(target);
	}
}

/* Noise on the bus: the chip takes it as a message, but nobody is blamed for it. */
static int sim_target_inject(struct sim_target *target, const char *hex)
{
	int length = sim_hex_parse(scratch, sizeof(scratch), hex);

	if (length < 0)
		return length;
	target->chip.muted = true;
	chip_send(&target->chip, scratch, length);
	target->chip.muted = false;
	return 0;
}

static int sim_chip_command(struct sim_target *target, char *line)
{
	const char *hex = sim_line_match(line, "inject");
	unsigned int frames, page, seg, mask;

	if (hex)
		return sim_target_inject(target, hex);
	if (sim_line_match(line, "cycle"))
		chip_power_cycle(&target->chip);
	else if (sim_line_match(line, "record"))
		sim_target_start_history(target);
	else if (sscanf(line, "frames %u", &frames) == 1)
		chip_run_frames(&target->chip, frames);
	else if (sscanf(line, "flip %u %u %u", &page, &seg, &mask) == 3 &&
		 page < CHIP_PAGES && seg < target->chip.type->columns)
		target->chip.ram[page][seg] ^= mask;
	else
		return sim_setting_apply(target_settings, target, line);
	return 0;
}

static int sim_target_command(void *object, char *line)
{
	struct sim_target *target = object;
	int ret = 0;

	if (target->chip.type)
		ret = sim_chip_command(target, line);
	else if (sim_line_match(line, "cycle"))
		target->open_channels = 0;
	else
		ret = sim_setting_apply(target_settings, target, line);
	sim_target_sample(target);
	sim_target_record(target);
	return ret;
}

static int sim_target_counters(void *target, char *out)
{
	return sim_counters_report(&((struct sim_target *)target)->counters, out);
}

static int sim_target_state(void *object, char *out)
{
	struct sim_target *target = object;
	int length;

	if (!target->chip.type)
		return sprintf(out, "channels=%d\n", target->open_channels);
	length = chip_describe(&target->chip, out);
	return length + sprintf(out + length, "reset=%d vdd=%d vbat=%d\n", !target->low[SIM_RESET],
				!target->low[SIM_VDD], !target->low[SIM_VBAT]);
}

static int sim_target_glass(void *target, char *out)
{
	return chip_show(&((struct sim_target *)target)->chip, out);
}

static int sim_target_ram(void *target, char *out)
{
	return chip_dump(&((struct sim_target *)target)->chip, out);
}

static int sim_target_violations(void *target, char *out)
{
	return chip_take_violations(&((struct sim_target *)target)->chip, out);
}

static struct sim_log *sim_target_history(void *target)
{
	return &((struct sim_target *)target)->history;
}

static struct sim_log *sim_target_edges(void *target)
{
	return &((struct sim_target *)target)->edges;
}

#define MUX_FILES 3	/* a mux has only the first ones */

static const struct sim_file target_files[SIM_FILES] = {
	{ "control", .command = sim_target_command },
	{ "counters", .report = sim_target_counters },
	{ "state", .report = sim_target_state },
	{ "glass", .report = sim_target_glass },
	{ "ram", .report = sim_target_ram },
	{ "violations", .report = sim_target_violations },
	{ "history", .log = sim_target_history },
	{ "edges", .log = sim_target_edges },
};

/* Reads "TYPE SEED FLAGS COLUMN-PADS ROW-PADS", the pads in hex. */
static int sim_target_init_chip(struct sim_target *target, const char *description)
{
	char type[16], columns[2 * CHIP_COLUMNS + 1], rows[2 * CHIP_ROWS + 1];
	struct chip_wiring wiring = { };
	int width, height;
	u32 seed;

	if (sscanf(description, "%15s %u %u %264s %256s", type, &seed, &wiring.flags, columns,
		   rows) != 5)
		return -EINVAL;
	width = sim_hex_parse(wiring.column_pad, sizeof(wiring.column_pad), columns);
	height = sim_hex_parse(wiring.row_pad, sizeof(wiring.row_pad), rows);
	if (width < 0 || height < 0)
		return -EINVAL;
	wiring.width = width;
	wiring.height = height;
	return chip_init(&target->chip, type, &wiring, seed) ? 0 : -EINVAL;
}

/* Reads "ADDRESS MUX CHANNEL" and then "pca9548" or a chip; MUX is a target's number, or -1. */
int sim_target_add(struct sim_bus *bus, char *description)
{
	unsigned int address, channel;
	struct sim_target *target;
	int mux, rest;
	char name[16];

	if (sscanf(description, "%u %d %u%n", &address, &mux, &channel, &rest) != 3 ||
	    address > 0x7f || mux < SIM_NONE || mux >= bus->target_count || channel > 7)
		return -EINVAL;
	if (bus->target_count == SIM_TARGETS)
		return -ENOSPC;
	target = kzalloc(sizeof(*target), GFP_KERNEL);
	if (!target)
		return -ENOMEM;
	description = skip_spaces(description + rest);
	if (strcmp(description, "pca9548") && sim_target_init_chip(target, description)) {
		kfree(target);
		return -EINVAL;
	}

	target->bus = bus;
	target->mux = mux == SIM_NONE ? NULL : bus->targets[mux];
	target->address = address;
	target->channel = channel;
	target->stuck = SIM_NONE;
	for (int pin = 0; pin < SIM_PINS; pin++)
		target->line[pin] = SIM_NONE;
	sim_log_init(&target->history);
	sim_log_init(&target->edges);

	snprintf(name, sizeof(name), "%d", bus->target_count);
	sim_files_create(debugfs_create_dir(name, bus->dir), target->files, target_files,
			 target->chip.type ? SIM_FILES : MUX_FILES, target);

	mutex_lock(&sim_lock);
	bus->targets[bus->target_count++] = target;
	mutex_unlock(&sim_lock);
	return 0;
}

void sim_target_free(struct sim_target *target)
{
	sim_log_clear(&target->history);
	sim_log_clear(&target->edges);
	kfree(target);
}
