/* SPDX-License-Identifier: GPL-2.0-only */
/* Tells whether memory can be had, as Linux kills a process sooner than fail its malloc(). */
#ifndef MEMORY_H
#define MEMORY_H

#include "util.h"

const char *memory_check(u64 wanted);

#endif
