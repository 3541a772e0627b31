// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends the changed bytes of one page in the cheapest messages.
 *
 * A run is a stretch of changed bytes. A span is what goes out after one set of
 * address commands: one run, or several and the unchanged gaps between them.
 * Its commands either have a message to themselves, or lead the pixels at two
 * bytes each, which saves a message but takes room from the pixels.
 *
 * The runs are taken from left to right, keeping the best ways to have sent all
 * so far with a span still open. Two ways are enough. A new message costs two
 * bytes, so a way that is two bytes cheaper than another is no worse whatever
 * its room, and of two at the same cost the one with more room wins. That
 * leaves one way of even cost and one of odd.
 */
#include "core/chip/planner.h"

/*
 * Gaps that are never worth addressing again, and so do not end a run. A new span
 * costs 4 bytes or more, but where messages are short it may save starting one.
 */
#define FREE_GAP	1
#define FREE_GAP_ROOMY	4
#define MAX_RUNS	DIV_ROUND_UP(OLED_MAX_COLUMNS, FREE_GAP + 2)
#define NO_WAY		(U16_MAX / 2)

struct span {
	u8 first_run;
	u8 left;
	u8 end;
	bool lead;		/* the commands share a message with the pixels */
};

struct way {
	unsigned int cost;	/* bytes on the wire for the page so far */
	unsigned int room;	/* pixel bytes that still fit in the open message */
	struct span span;	/* the open one */
};

struct search {
	unsigned int message;	/* the cost of one more */
	unsigned int lead;	/* of a command that leads pixels */
	unsigned int room;	/* in an empty message */
	bool roomy;		/* any span fits in one */
	unsigned int cost;	/* of the best way up to the previous run */
	int column;		/* where that leaves the pointer */
	unsigned int commands;	/* that the next span needs besides its column */
	struct way ways[2];	/* by the lowest bit of their cost */
};

static bool low_nibble_differs(int from, unsigned int to)
{
	return from == POINTER_UNKNOWN || (from ^ to) & 0x0f;
}

static bool high_nibble_differs(int from, unsigned int to)
{
	return from == POINTER_UNKNOWN || (from ^ to) & 0xf0;
}

/* Lengthens @way's span up to @end, and keeps it if it is the best of its kind. */
static inline void search_offer(struct search *search, struct way way, unsigned int end)
{
	unsigned int count = end - way.span.end;
	struct way *rival;

	for (; way.room < count; way.room += search->room)
		way.cost += search->message;
	way.cost += count;
	way.room -= count;
	way.span.end = end;

	rival = &search->ways[way.cost % 2];
	if (way.cost < rival->cost || (way.cost == rival->cost && way.room > rival->room))
		*rival = way;
}

/* Offers a new span from @left up to @end, in both its forms. */
static void search_open(struct search *search, unsigned int run, unsigned int left,
			unsigned int end)
{
	unsigned int commands = search->commands + low_nibble_differs(search->column, left) +
				high_nibble_differs(search->column, left);
	struct way way = { .span = { .first_run = run, .left = left, .end = left } };
	unsigned int sent;

	if (search->lead * commands < search->room) {
		way.cost = search->cost + search->lead * commands + search->message;
		way.room = search->room - search->lead * commands;
		way.span.lead = true;
		search_offer(search, way, end);
		/* Two commands cost the same either way, so only room could tell. */
		if (search->roomy && commands <= search->message)
			return;
	}

	way.cost = search->cost + commands + search->message;
	for (sent = 0; sent < commands; sent += search->room)
		way.cost += search->message;
	way.room = search->room;
	way.span.lead = false;
	search_offer(search, way, end);
}

/* Takes in the run from @left up to @end. Returns the last span of the best way there. */
static struct span search_add(struct search *search, unsigned int run, unsigned int left,
			      unsigned int end)
{
	const struct way even = search->ways[0], odd = search->ways[1], *best;
	int pointer = search->column;

	search->ways[0].cost = NO_WAY;
	search->ways[1].cost = NO_WAY;
	if (even.cost < search->cost + search->message)
		search_offer(search, even, end);
	if (odd.cost < search->cost + search->message)
		search_offer(search, odd, end);

	search_open(search, run, left, end);
	/* Starting early pays where it spares a command: by one column, or at the pointer. */
	if (left && (!low_nibble_differs(pointer, left - 1) || left % 16 == 0))
		search_open(search, run, left - 1, end);
	if (!run && pointer != POINTER_UNKNOWN && pointer < (int)left)
		search_open(search, run, pointer, end);

	best = &search->ways[search->ways[1].cost < search->ways[0].cost];
	search->cost = best->cost;
	search->column = end;
	search->commands = 0;
	return best->span;
}

/* Fills @spans from the back with the best plan. Returns the first one's index. */
static unsigned int spans_plan(const struct planner *planner, unsigned int page,
			       struct search *search, struct span *spans)
{
	const u8 (*changed)[OLED_MAX_PAGES] = planner->changed.bytes;
	unsigned int width = planner->panel->chip->columns;
	unsigned int gap = search->roomy ? FREE_GAP_ROOMY : FREE_GAP;
	unsigned int x, left = 0, end = 0, runs = 0, first = MAX_RUNS;

	for (x = 0; x < width; x++) {
		if (!changed[x][page])
			continue;
		if (!end) {
			left = x;
		} else if (x - end > gap) {
			spans[runs] = search_add(search, runs, left, end);
			runs++;
			left = x;
		}
		end = x + 1;
	}
	spans[runs] = search_add(search, runs, left, end);
	runs++;

	/* Walking back, each entry is read before the plan can grow over it. */
	while (runs) {
		spans[--first] = spans[runs - 1];
		runs = spans[first].first_run;
	}
	return first;
}

static int span_send(struct planner *planner, unsigned int page, unsigned int start_line,
		     const struct span *span)
{
	struct link *link = planner->link;
	u8 commands[OLED_MAX_LEAD], pixels[OLED_MAX_COLUMNS];
	unsigned int x, count = 0;

	if (planner->start_line != start_line)
		commands[count++] = OLED_START_LINE | start_line;
	if (planner->page != (int)page)
		commands[count++] = OLED_PAGE | page;
	if (low_nibble_differs(planner->column, span->left))
		commands[count++] = OLED_COLUMN_LOW | (span->left & 0x0f);
	if (high_nibble_differs(planner->column, span->left))
		commands[count++] = OLED_COLUMN_HIGH | span->left >> 4;

	planner->start_line = start_line;
	planner->page = page;
	/* The datasheets do not agree on where the last column leaves the pointer. */
	planner->column = span->end < planner->panel->chip->columns ? span->end : POINTER_UNKNOWN;

	if (!span->lead) {
		int ret = link_commands(link, commands, count);

		if (ret)
			return ret;
		count = 0;
	}

	for (x = span->left; x < span->end; x++)
		pixels[x - span->left] = planner->ram.bytes[x][page];
	return link->ops->send(link, commands, count, pixels, span->end - span->left);
}

/* Sends the changes in @page, which must have some, and sets @start_line on the way. */
int spans_send(struct planner *planner, unsigned int page, unsigned int start_line)
{
	const struct link *link = planner->link;
	struct search search = {
		.message = link->message_cost,
		.lead = link->lead_cost,
		.room = link->room,
		.roomy = link->room >= OLED_MAX_LEAD * link->lead_cost + OLED_MAX_COLUMNS,
		.column = planner->column,
		.commands = (planner->start_line != start_line) + (planner->page != (int)page),
		.ways = { { .cost = NO_WAY }, { .cost = NO_WAY } },
	};
	struct span spans[MAX_RUNS];
	unsigned int i;
	int ret = 0;

	for (i = spans_plan(planner, page, &search, spans); i < MAX_RUNS && !ret; i++)
		ret = span_send(planner, page, start_line, &spans[i]);
	return ret;
}
