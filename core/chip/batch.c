// SPDX-License-Identifier: GPL-2.0-only
/* Packs commands into messages, and cuts none that a message can hold whole. */
#include "core/chip/batch.h"

/* Sends what has been gathered. Returns the first error since the batch began. */
int batch_send(struct batch *batch)
{
	if (batch->count && !batch->error)
		batch->error = link_commands(batch->link, batch->bytes, batch->count);
	batch->count = 0;
	return batch->error;
}

/*
 * For the start of a message. The chip may be waiting for the arguments of a
 * command that was cut short; no-ops fill them. They make bad arguments, so that
 * command has to be sent again.
 */
void batch_add_resync(struct batch *batch)
{
	memset(batch->bytes, OLED_NOP, OLED_MAX_ARGUMENTS);
	batch->count = OLED_MAX_ARGUMENTS;
}

void batch_add_command(struct batch *batch, const struct command *command)
{
	if (batch->count + command->count > min_t(size_t, batch->link->room, sizeof(batch->bytes)))
		batch_send(batch);
	if (!batch->count && batch->link->repeats)
		batch_add_resync(batch);

	memcpy(batch->bytes + batch->count, command->bytes, command->count);
	batch->count += command->count;
}

/* @script may be NULL. */
void batch_add_script(struct batch *batch, const struct command *script)
{
	for (; script && script->count; script++)
		batch_add_command(batch, script);
}

void batch_add(struct batch *batch, u8 opcode)
{
	batch_add_command(batch, &(struct command){ 1, { opcode } });
}

void batch_add_pair(struct batch *batch, u8 opcode, u8 argument)
{
	batch_add_command(batch, &(struct command){ 2, { opcode, argument } });
}
