// SPDX-License-Identifier: GPL-2.0-only
/*
 * Parses the syntax of escape sequences; their meaning is the terminal's.
 *
 *	ESC 7			TOKEN_ESCAPE
 *	ESC ( 0			TOKEN_CHARSET
 *	ESC [ 3 ; 5 H		TOKEN_CSI
 *	ESC [ ? 7 l		TOKEN_CSI_PRIVATE
 *	ESC [ 38 : 5 : 1 m	TOKEN_CSI with the one parameter 38
 *	ESC # 8, ESC [ > c	dropped: another intermediate, another private marker
 *	ESC ] title BEL		dropped, as are the strings of ESC P, X, ^ and _
 *	ESC ] R, ESC ] P...	dropped: the Linux console's palette, with no end mark
 *
 * A control inside a sequence acts, and the sequence goes on. CAN, SUB and ESC
 * abandon it; so does a character that cannot belong, which is then text. A
 * string also ends at a new line or screen, so a stray one costs a line at most.
 */
#include "core/text/escape.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b
#define DEL	0x7f
#define ST	0x9c

#define PALETTE_LENGTH	(sizeof("]Pnrrggbb") - 1)

static bool is_control(u32 c)
{
	return c < ' ' || (c >= DEL && c < 0xa0);
}

static enum token escape_start(struct escape *escape, u32 c)
{
	if (c < '0') {
		escape->unknown = escape->kind || (c != '(' && c != ')');
		escape->kind = c;
		return TOKEN_NONE;
	}

	escape->state = ESCAPE_GROUND;
	if (escape->unknown)
		return TOKEN_NONE;
	if (escape->kind)
		return TOKEN_CHARSET;

	if (c == '[')
		escape->state = ESCAPE_CSI;
	else if (strchr("]PX^_", c))
		escape->state = ESCAPE_STRING;
	else
		return TOKEN_ESCAPE;
	escape->kind = c;
	return TOKEN_NONE;
}

static enum token escape_csi(struct escape *escape, u32 c)
{
	u16 *param = &escape->params[escape->count - 1];

	if (c >= '@') {
		escape->state = ESCAPE_GROUND;
		if (escape->unknown)
			return TOKEN_NONE;
		return escape->private ? TOKEN_CSI_PRIVATE : TOKEN_CSI;
	}

	if (c >= '0' && c <= '9') {
		if (!escape->in_subparam)
			*param = min_t(u32, *param * 10 + c - '0', ESCAPE_MAX_VALUE);
	} else if (c == ':') {
		escape->in_subparam = true;
		escape->subdivided |= BIT(escape->count - 1);
	} else if (c == ';' && escape->count < ESCAPE_MAX_PARAMS) {
		escape->in_subparam = false;
		escape->count++;
	} else if (c == '?' && escape->length == 2) {
		escape->private = true;
	} else {
		escape->unknown = true;
	}
	return TOKEN_NONE;
}

static enum token escape_string(struct escape *escape, u32 c)
{
	if (escape->kind == ']' && escape->length == 2 && (c == 'R' || c == 'P'))
		escape->state = c == 'R' ? ESCAPE_GROUND : ESCAPE_PALETTE;
	return TOKEN_NONE;
}

static bool escape_is_abandoned(struct escape *escape, u32 c)
{
	if (c == CAN || c == SUB)
		return true;

	escape->length++;
	if (escape->state == ESCAPE_STRING)
		return escape->length > ESCAPE_MAX_STRING ||
		       c == BEL || c == ST || c == '\n' || c == '\f';
	if (escape->state == ESCAPE_PALETTE)
		return escape->length > PALETTE_LENGTH || c < '0';
	return escape->length > ESCAPE_MAX_SEQUENCE || c > DEL;
}

enum token escape_feed(struct escape *escape, u32 c)
{
	if (c == ESC) {
		*escape = (struct escape){ .state = ESCAPE_START, .count = 1 };
		return TOKEN_NONE;
	}

	if (escape->state != ESCAPE_GROUND && escape_is_abandoned(escape, c))
		escape->state = ESCAPE_GROUND;

	if (escape->state == ESCAPE_STRING || escape->state == ESCAPE_PALETTE)
		return escape_string(escape, c);
	if (is_control(c))
		return TOKEN_CONTROL;
	if (escape->state == ESCAPE_START)
		return escape_start(escape, c);
	if (escape->state == ESCAPE_CSI)
		return escape_csi(escape, c);
	return TOKEN_TEXT;
}
