/* SPDX-License-Identifier: GPL-2.0-only */
/* Gathers an OLED chip's commands into as few messages as the link allows. */
#ifndef SSD1306_BATCH_H
#define SSD1306_BATCH_H

#include "core/chip/commands.h"
#include "core/chip/link.h"

/* Starts as zeros but for @link. After an error nothing more is sent. */
struct batch {
	struct link *link;
	int error;
	unsigned int count;
	u8 bytes[64];
};

void batch_add_command(struct batch *batch, const struct command *command);
void batch_add_script(struct batch *batch, const struct command *script);
void batch_add(struct batch *batch, u8 opcode);
void batch_add_pair(struct batch *batch, u8 opcode, u8 argument);
void batch_add_resync(struct batch *batch);
int batch_send(struct batch *batch);

#endif
