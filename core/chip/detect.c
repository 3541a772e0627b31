// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells an SH1106 from Solomon's chips, by reading back what was written.
 *
 * Only the SH1106 and its kin give their RAM over I2C. The status byte would be
 * cheaper to look at, but real SSD1306s have been seen with the SH1106's values.
 */
#include "core/chip/detect.h"

/* Only an SH1106 has the second. A chip with 128 columns may take it for the first. */
#define NEAR_COLUMN	2
#define FAR_COLUMN	130

#define PATTERN		0xa53c
#define OTHER_PATTERN	0x5ac3
#define NO_ANSWER	0x10000

static int detect_address(struct link *link, unsigned int column)
{
	const u8 commands[] = {
		OLED_PAGE, OLED_COLUMN_LOW | (column & 0x0f), OLED_COLUMN_HIGH | column >> 4
	};

	return link_commands(link, commands, sizeof(commands));
}

/* Returns two bytes, NO_ANSWER or an error. Reading is not promised, so it cannot fail. */
static int detect_read(struct link *link, unsigned int column)
{
	unsigned int tries;
	u8 bytes[3];	/* the first is a dummy */
	int ret;

	for (tries = 0; tries < 2; tries++) {
		ret = detect_address(link, column);
		if (ret)
			return ret;
		if (!link->ops->read_pixels(link, bytes, sizeof(bytes)))
			return bytes[1] << 8 | bytes[2];
	}
	return NO_ANSWER;
}

static int detect_echo(struct link *link, unsigned int column, u16 pattern)
{
	const u8 bytes[] = { pattern >> 8, pattern };

	return detect_address(link, column) ?:
	       link->ops->send(link, NULL, 0, bytes, sizeof(bytes)) ?:
	       detect_read(link, column);
}

/* Keeps what the owner has said of the module, where that is not just the chip's default. */
static void detect_take_sh1106(struct shadow *shadow)
{
	const struct panel *declared = shadow->declared;
	struct panel *panel = &shadow->panel;

	panel_init(panel, CHIP_SH1106, declared->width, declared->height);
	panel->external_vcc = declared->external_vcc;
	if (declared->clock != declared->chip->clock)
		panel->clock = declared->clock;
	if (declared->precharge != declared->chip->precharge)
		panel->precharge = declared->precharge;
}

/*
 * Sets the shadow's panel, and spoils some RAM of a chip that is dark and in page
 * mode. A doubtful answer changes nothing.
 */
int detect_chip(struct shadow *shadow)
{
	struct link *link = shadow->link;
	int first, second;

	first = detect_echo(link, NEAR_COLUMN, PATTERN);
	if (first < 0 || first == NO_ANSWER)
		return min(first, 0);
	second = detect_echo(link, NEAR_COLUMN, OTHER_PATTERN);
	if (second == first) {
		shadow->panel = *shadow->declared;
		/* Not before now, since that command would stop an SH1106's pump. */
		shadow->panel.internal_iref |= shadow->panel.chip->prefers_iref;
	}
	if (first != PATTERN || second != OTHER_PATTERN)
		return min(second, 0);

	first = detect_echo(link, FAR_COLUMN, PATTERN);
	if (first != PATTERN)
		return min(first, 0);
	second = detect_read(link, NEAR_COLUMN);
	if (second == OTHER_PATTERN)
		detect_take_sh1106(shadow);
	return min(second, 0);
}
