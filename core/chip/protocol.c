// SPDX-License-Identifier: GPL-2.0-only
/* Cuts commands and pixels into messages that the link can carry. */
#include "core/chip/protocol.h"

/*
 * Sends @bytes under @control, after the @used bytes that are in @message
 * already. Both the command parser and the RAM pointer outlast a STOP, so the
 * cut may fall anywhere.
 */
static int message_send(struct link *link, u8 *message, unsigned int used, u8 control,
			const u8 *bytes, unsigned int count)
{
	unsigned int limit = min_t(unsigned int, link->limit, MESSAGE_MAX);

	for (; count; used = 0) {
		unsigned int part = min(count, limit - used - 1);
		int ret;

		message[used] = control;
		memcpy(message + used + 1, bytes, part);
		ret = link->write(link, message, used + 1 + part);
		if (ret)
			return ret;
		bytes += part;
		count -= part;
	}
	return 0;
}

int message_commands(struct link *link, const u8 *commands, unsigned int count)
{
	u8 message[MESSAGE_MAX];

	return message_send(link, message, 0, OLED_COMMANDS, commands, count);
}

/* The @lead commands ride in the first message, and must leave room for a pixel byte. */
int message_pixels(struct link *link, const u8 *lead, unsigned int lead_count,
		   const u8 *pixels, unsigned int count)
{
	u8 message[MESSAGE_MAX];
	unsigned int used = 0;

	while (lead_count--) {
		message[used++] = OLED_ONE_COMMAND;
		message[used++] = *lead++;
	}
	return message_send(link, message, used, OLED_PIXELS, pixels, count);
}
