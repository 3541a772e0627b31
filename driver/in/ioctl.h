/* SPDX-License-Identifier: GPL-2.0-only */
/* The requests of ssd1306_chr.h. */
#ifndef SSD1306_IOCTL_H
#define SSD1306_IOCTL_H

#include "driver/display.h"

/* Pointers travel as 64 bits; on a 32-bit kernel, one that needs them all is bad. */
static inline void __user *user_pointer(u64 address)
{
	return address == (uintptr_t)address ? u64_to_user_ptr(address) : NULL;
}

long ioctl_run(struct display *display, unsigned int cmd, unsigned long arg, bool writable,
	       enum commit mode);

#endif
