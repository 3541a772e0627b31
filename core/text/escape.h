/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the controls and ECMA-48 sequences among one file's characters. */
#ifndef SSD1306_ESCAPE_H
#define SSD1306_ESCAPE_H

#include "core/port.h"

#define ESCAPE_MAX_PARAMS	32
#define ESCAPE_MAX_VALUE	9999

/* The most characters that an unterminated sequence or string swallows. */
#define ESCAPE_MAX_SEQUENCE	128
#define ESCAPE_MAX_STRING	1024

/* What the character just fed turned out to be. */
enum token {
	TOKEN_NONE,
	TOKEN_TEXT,
	TOKEN_CONTROL,
	TOKEN_ESCAPE,		/* the x of ESC x */
	TOKEN_CHARSET,		/* the x of ESC ( x or ESC ) x */
	TOKEN_CSI,		/* the x of ESC [ params x */
	TOKEN_CSI_PRIVATE,	/* the x of ESC [ ? params x */
};

enum escape_state {
	ESCAPE_GROUND,
	ESCAPE_START,
	ESCAPE_CSI,
	ESCAPE_STRING,
	ESCAPE_PALETTE,
};

/* Starts as all zeros. */
struct escape {
	enum escape_state state;
	unsigned int length;		/* characters since the ESC */
	char kind;			/* what followed the ESC */
	bool private;
	bool unknown;			/* to be consumed and dropped */
	bool in_subparam;
	unsigned int count;
	u16 params[ESCAPE_MAX_PARAMS];	/* 0 where absent */
	u32 subdivided;			/* bit n: params[n] went on with a colon */
};

enum token escape_feed(struct escape *escape, u32 c);

#endif
