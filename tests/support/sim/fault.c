// SPDX-License-Identifier: GPL-2.0-only
/* Decides which messages fail and where, and holds transfers at the gate. */
#include "sim.h"

/* Reads "SEED,ERRNO,ERRNO...". */
int sim_fault_seed(struct sim_faults *faults, const char *text)
{
	int values[2 + SIM_ERRNOS];

	if (*get_options(text, ARRAY_SIZE(values), values) || values[0] < 2)
		return -EINVAL;
	for (int i = 2; i <= values[0]; i++)
		if (values[i] < 1 || values[i] > SIM_ESHORT)
			return -ERANGE;
	prandom_seed_state(&faults->random, values[1]);
	faults->errno_count = values[0] - 1;
	memcpy(faults->errnos, &values[2], faults->errno_count * sizeof(int));
	return 0;
}

static u32 sim_fault_draw(struct sim_faults *faults, u32 below)
{
	return prandom_u32_state(&faults->random) % below;
}

/* Returns the error of the next message, or 0, and cuts *length to what gets through. */
int sim_fault_next(struct sim_faults *faults, int *length)
{
	if (faults->skip) {
		faults->skip--;
	} else if (faults->count) {
		faults->count--;
		faults->injected++;
		*length = min(*length, faults->reach);
		return -faults->error;
	}

	if (!faults->left || !faults->errno_count ||
	    sim_fault_draw(faults, SIM_MILLION) >= faults->ppm)
		return 0;
	faults->left--;
	faults->injected++;
	*length = sim_fault_draw(faults, *length + 1);
	return -faults->errnos[sim_fault_draw(faults, faults->errno_count)];
}

void sim_gate_set(struct sim_bus *bus, int transfers)
{
	WRITE_ONCE(bus->gate, transfers);
	wake_up(&bus->gate_queue);
}

/* Drops sim_lock while it waits. Like most adapters, it ignores signals. */
void sim_gate_pass(struct sim_bus *bus)
{
	bus->waiting = true;
	while (!bus->gate) {
		mutex_unlock(&sim_lock);
		wait_event_idle(bus->gate_queue, READ_ONCE(bus->gate));
		mutex_lock(&sim_lock);
	}
	bus->waiting = false;
	if (bus->gate > 0)
		bus->gate--;
}
