// SPDX-License-Identifier: GPL-2.0-only
/* ssd1306ctl doctor: says why there is no picture, and what cures it. */
#include <unistd.h>

#include "../lib/scan.h"
#include "ctl.h"

static void doctor_run(const struct args *args)
{
	static const char *const states[] = { "silent", "answers", "bound" };
	struct scan scan = scan_run();
	const struct place *place, *failed = NULL;

	(void)args;
	for_each_place(place, &scan) {
		if (place->state == PLACE_UNKNOWN)
			failed = place;
		else
			printf("%d 0x%02x %s %s\n", place->bus->number, place->address,
			       states[place->state], *place->driver.text ? place->driver.text : "-");
	}
	if (failed)
		errx(EXIT_FAILURE, "/dev/i2c-%d: %s\n%s", failed->bus->number,
		     strerror(failed->error), failed->error == EACCES || geteuid() ? "Use sudo." :
		     "Looking at a bus needs the kernel's i2c-dev module.");
	scan_free(&scan);
}

const struct verb doctor_verb = {
	.name = "doctor",
	.summary = "Look for panels",
	.options = {
		{ 's', "scan", NULL, "only list each place: BUS ADDRESS STATE DRIVER" },
	},
	.run = doctor_run,
};
