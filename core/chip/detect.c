// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells an SH1106, an SH1107 and Solomon's chips apart, by reading back what was written.
 *
 * Only the SH1106 and its kin give their RAM over I2C. The status byte would be
 * cheaper to look at, but real SSD1306s have been seen with the SH1106's values.
 */
#include "core/chip/detect.h"

/* Places in RAM. A chip that lacks one of the last two may take it for the first. */
#define PLACE(page, column)	((page) << 8 | (column))
#define ANY_CHIP		PLACE(0, 2)
#define ONLY_SH1106		PLACE(0, 130)
#define ONLY_SH1107		PLACE(8, 2)

#define PATTERN		0xa53c
#define OTHER_PATTERN	0x5ac3
#define NO_ANSWER	0x10000

static int detect_address(struct link *link, unsigned int place)
{
	const u8 commands[] = {
		OLED_PAGE | place >> 8,
		OLED_COLUMN_LOW | (place & 0x0f),
		OLED_COLUMN_HIGH | (place >> 4 & 0x0f),
	};

	return link_commands(link, commands, sizeof(commands));
}

/* Returns two bytes, NO_ANSWER or an error. Reading is not promised, so it cannot fail. */
static int detect_read(struct link *link, unsigned int place)
{
	unsigned int tries;
	u8 bytes[3];	/* the first is a dummy */
	int ret;

	for (tries = 0; tries < 2; tries++) {
		ret = detect_address(link, place);
		if (ret)
			return ret;
		if (!link->ops->read_pixels(link, bytes, sizeof(bytes)))
			return bytes[1] << 8 | bytes[2];
	}
	return NO_ANSWER;
}

static int detect_echo(struct link *link, unsigned int place, u16 pattern)
{
	const u8 bytes[] = { pattern >> 8, pattern };

	return detect_address(link, place) ?:
	       link->ops->send(link, NULL, 0, bytes, sizeof(bytes)) ?:
	       detect_read(link, place);
}

/* Returns 1 if @place is RAM of its own, 0 if not, or an error. */
static int detect_has_place(struct link *link, unsigned int place)
{
	int ret = detect_echo(link, place, PATTERN);

	if (ret == PATTERN) {
		ret = detect_read(link, ANY_CHIP);
		if (ret == OTHER_PATTERN)
			return 1;
	}
	/* The next try needs the other pattern there. */
	if (ret >= 0)
		ret = detect_echo(link, ANY_CHIP, OTHER_PATTERN);
	return min(ret, 0);
}

/*
 * Describes the declared glass on another chip, if that is one to look for. It
 * keeps what the owner has said of the module, where that is not just a default.
 */
bool detect_may_find(const struct panel *declared, enum chip_id id, struct panel *found)
{
	if (!declared->detect)
		return false;
	/* An SH1107's glass cannot be guessed from an SSD1306's. */
	if (!panel_init(found, id, declared->width, declared->height) && id == CHIP_SH1107)
		return false;

	found->external_vcc = declared->external_vcc;
	if (declared->clock != declared->chip->clock)
		found->clock = declared->clock;
	if (declared->precharge != declared->chip->precharge)
		found->precharge = declared->precharge;
	return true;
}

/* Returns as detect_has_place() does, and takes the chip if it has. */
static int detect_try(struct shadow *shadow, enum chip_id id, unsigned int place)
{
	struct panel found;
	int ret;

	if (!detect_may_find(shadow->declared, id, &found))
		return 0;
	ret = detect_has_place(shadow->link, place);
	if (ret > 0)
		shadow->panel = found;
	return ret;
}

/*
 * Sets the shadow's panel, and spoils some RAM of a chip that is dark and in page
 * mode. A doubtful answer changes nothing.
 */
int detect_chip(struct shadow *shadow)
{
	struct link *link = shadow->link;
	int first, second;

	first = detect_echo(link, ANY_CHIP, PATTERN);
	if (first < 0 || first == NO_ANSWER)
		return min(first, 0);
	second = detect_echo(link, ANY_CHIP, OTHER_PATTERN);
	if (second == first) {
		shadow->panel = *shadow->declared;
		/* Not before now, since that command would stop an SH1106's pump. */
		shadow->panel.internal_iref |= shadow->panel.chip->prefers_iref;
	}
	if (first != PATTERN || second != OTHER_PATTERN)
		return min(second, 0);

	first = detect_try(shadow, CHIP_SH1106, ONLY_SH1106) ?:
		detect_try(shadow, CHIP_SH1107, ONLY_SH1107);
	return min(first, 0);
}
