// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends the changed bytes of one page in the cheapest messages.
 *
 * A run is a stretch of changed bytes. A span is what goes out after one set of
 * address commands: one run, or several and the unchanged gaps between them.
 * Its commands either have a message to themselves, or lead the pixels, which
 * saves a message but takes room from them.
 *
 * The datasheets do not say whether a column nibble edits the running pointer or
 * a start register, nor which of the two a page command leaves in force. So an
 * address always has its low nibble, and lacks the high one only when pointer
 * and register both have it already: when the last span was "short", having
 * begun and ended among the same 16 columns, and the next begins there too.
 *
 * The runs are taken from left to right, keeping the best ways to have sent all
 * so far with a span still open: one where that span is short and one where it
 * is not. If messages can fill up, there are two of each: the cheapest, and the
 * one with most room among those that cost less than a message more. With
 * messages at two bytes, as on plain I2C, no other can turn out better. With
 * dearer ones the plan may miss the best, but is never worse than one span.
 */
#include "core/chip/planner.h"

/* A gap that is never worth a new address, even one that spares starting a message. */
#define FREE_GAP	1
#define MAX_RUNS	DIV_ROUND_UP(OLED_MAX_COLUMNS, FREE_GAP + 2)
#define NO_WAY		U16_MAX
#define WHOLE_ADDRESS	3	/* commands: the page and both nibbles */

enum way_kind {
	WAY_SHORT = 1,
	WAY_ROOMIEST = 2,
	WAY_KINDS = 4,
};

struct span {
	u8 left;
	u8 end;
	u8 before;		/* the span that it follows, among the closed ones */
	bool lead;		/* the commands share a message with the pixels */
};

struct way {
	u16 cost;		/* of the page so far */
	u8 room;		/* pixel bytes that still fit in the open message */
	u8 addressed;		/* as in struct planner */
	struct span span;	/* the open one */
};

struct search {
	unsigned int message;	/* the cost of one more */
	unsigned int lead;	/* of a command that leads pixels; 0 if none can */
	unsigned int room;	/* in an empty message */
	bool roomy;		/* any span fits in one */
	bool repeats;		/* each has the whole address, which the three above allow for */
	bool new_page;		/* the next span needs the page command */
	bool new_start;		/* and the start line */
	struct way ways[WAY_KINDS];
	unsigned int closed_count;
	struct span closed[2 * MAX_RUNS + 1];
};

static bool same_high_nibble(unsigned int a, unsigned int b)
{
	return (a ^ b) < 16;
}

/* How many column commands it takes to get from the @pointer to @left. */
static unsigned int nibbles_needed(unsigned int pointer, unsigned int addressed, bool new_page,
				   unsigned int left)
{
	if (pointer == left && !new_page)
		return 0;
	return same_high_nibble(pointer, left) && same_high_nibble(addressed, left) ? 1 : 2;
}

/* Keeps @way in the place of the @roomiest if it has more room, and is not too dear. */
static void way_offer_room(struct way *roomiest, const struct way *way, unsigned int too_dear)
{
	if (roomiest->cost >= too_dear)
		roomiest->cost = NO_WAY;
	if (way->cost < too_dear && (roomiest->cost == NO_WAY || way->room > roomiest->room))
		*roomiest = *way;
}

/* As search_offer(), where messages can fill up: the roomiest way is kept too. */
static void way_offer_filled(const struct search *search, struct way *cheapest,
			     const struct way *from, unsigned int end)
{
	unsigned int count = end - from->span.end, room;
	struct way way = *from, other;

	way.cost += count;
	way.span.end = end;
	for (room = way.room; room < count; room += search->room)
		way.cost += search->message;
	way.room = room - count;
	other = way;
	if (way.cost < cheapest->cost ||
	    (way.cost == cheapest->cost && way.room > cheapest->room)) {
		other = *cheapest;
		*cheapest = way;
	}
	way_offer_room(cheapest + WAY_ROOMIEST, &other, cheapest->cost + search->message);
}

/* Lengthens @way's span up to @end, and keeps it if it is the best of its kind. */
static inline void search_offer(struct search *search, const struct way *way, unsigned int end)
{
	struct way *cheapest = &search->ways[same_high_nibble(way->addressed, end) ? WAY_SHORT : 0];
	unsigned int cost = way->cost + end - way->span.end;

	if (!search->roomy) {
		way_offer_filled(search, cheapest, way, end);
	} else if (cost < cheapest->cost) {
		*cheapest = *way;
		cheapest->cost = cost;
		cheapest->span.end = end;
	}
}

/* Offers a span from @left up to @end, in both its forms, after the last closed one: @from's. */
static void search_open(struct search *search, const struct way *from, unsigned int left,
			unsigned int end)
{
	unsigned int nibbles = nibbles_needed(from->span.end, from->addressed, search->new_page,
					      left);
	unsigned int commands = search->repeats ? 0 :
				search->new_start + search->new_page + nibbles;
	unsigned int lead = search->lead * commands, sent;
	struct way way = {
		.addressed = nibbles ? left : from->addressed,
		.span = { .left = left, .end = left, .before = search->closed_count - 1 },
	};

	if (!commands || (search->lead && lead < search->room)) {
		way.cost = from->cost + lead + search->message;
		way.room = search->room - lead;
		way.span.lead = true;
		search_offer(search, &way, end);
		/* Where a message of their own is no cheaper, only room could tell. */
		if (!commands || (search->roomy && lead <= commands + search->message))
			return;
	}

	way.cost = from->cost + commands + search->message;
	for (sent = 0; sent < commands; sent += search->room)
		way.cost += search->message;
	way.room = search->room;
	way.span.lead = false;
	search_offer(search, &way, end);
}

/* Closes @from's span, and offers the ways to go on from there to the run at @left. */
static inline void search_follow(struct search *search, const struct way *from, unsigned int left,
				 unsigned int end)
{
	search->closed[search->closed_count++] = from->span;
	search_open(search, from, left, end);
	/* Starting a column early may spare the high nibble. */
	if (left % 16 == 0 && left && same_high_nibble(from->addressed, left - 1))
		search_open(search, from, left - 1, end);
}

/* Takes in the run from @left up to @end, which is not the first. */
static void search_add(struct search *search, unsigned int left, unsigned int end)
{
	struct way ways[WAY_KINDS];
	const struct way *best_long = &ways[0], *best_short = &ways[WAY_SHORT];
	unsigned int kind;

	memcpy(ways, search->ways, sizeof(ways));
	memset(search->ways, 0xff, sizeof(ways));	/* NO_WAY, each of them */
	if (best_long->cost != NO_WAY)
		search_offer(search, best_long, end);
	if (best_short->cost != NO_WAY)
		search_offer(search, best_short, end);
	for (kind = WAY_ROOMIEST; !search->roomy && kind < WAY_KINDS; kind++)
		if (ways[kind].cost != NO_WAY)
			search_offer(search, &ways[kind], end);

	if (best_long->cost < best_short->cost)
		search_follow(search, best_long, left, end);
	if (best_short->cost <= best_long->cost ||
	    (best_short->cost != NO_WAY && same_high_nibble(best_short->addressed, left - 1)))
		search_follow(search, best_short, left, end);
}

/* Takes in the first run, which may also be reached by going on from the chip's pointer. */
static void search_begin(struct search *search, const struct planner *planner, unsigned int left,
			 unsigned int end)
{
	const struct way from = {
		.addressed = planner->addressed,
		.span = { .end = planner->column },
	};

	search_follow(search, &from, left, end);
	if (!search->new_page && planner->column < left)
		search_open(search, &from, planner->column, end);
	search->new_page = false;
	search->new_start = false;
}

/* A short span, if it is no dearer, may help the next address. */
static const struct way *search_best(const struct search *search)
{
	const struct way *ways = search->ways;

	return &ways[ways[WAY_SHORT].cost <= ways[0].cost ? WAY_SHORT : 0];
}

/* Returns the last span of the best plan. */
static struct span spans_plan(const struct planner *planner, unsigned int page,
			      struct search *search)
{
	unsigned int width = planner->panel->chip->columns, step = planner->column_words;
	const u8 *changed = planner->changed + page / 8, bit = BIT(page % 8);
	unsigned int gap, x = 0, end = 0;
	struct way single = { .cost = NO_WAY };

	/*
	 * Where no message fills up, any gap that costs no more than the least address is free.
	 * Elsewhere, one that is a trifle beside a dear message is not worth the search.
	 */
	if (search->roomy)
		gap = search->message + (search->repeats ? 0 :
					 min(search->lead ?: UINT_MAX, search->message));
	else
		gap = max_t(unsigned int, FREE_GAP, planner->link->message_cost / 8);

	for (; !(*changed & bit); changed += step)
		x++;
	while (x < width) {
		unsigned int left = x;

		for (end = x; x < width; x++, changed += step) {
			if (!(*changed & bit))
				continue;
			if (x - end > gap)
				break;
			end = x + 1;
		}
		if (search->closed_count) {
			search_add(search, left, end);
		} else {
			search_begin(search, planner, left, end);
			single = *search_best(search);
		}
	}

	search_offer(search, &single, end);
	return search_best(search)->span;
}

static int span_send(struct planner *planner, unsigned int page, unsigned int start_line,
		     const struct span *span)
{
	u8 commands[OLED_MAX_LEAD], pixels[OLED_MAX_COLUMNS];
	struct link *link = planner->link;
	unsigned int nibbles, x, count = 0, stride = planner->column_words * sizeof(u64);
	const u8 *ram = (const u8 *)planner->ram + span->left * stride + page;

	nibbles = nibbles_needed(planner->column, planner->addressed, planner->page != page,
				 span->left);
	if (planner->start_line != start_line)
		commands[count++] = OLED_START_LINE | start_line;
	if (planner->page != page)
		commands[count++] = OLED_PAGE | page;
	if (nibbles > 0)
		commands[count++] = OLED_COLUMN_LOW | (span->left & 0x0f);
	if (nibbles > 1)
		commands[count++] = OLED_COLUMN_HIGH | span->left >> 4;

	planner->start_line = start_line;
	planner->page = page;
	if (nibbles)
		planner->addressed = span->left;
	/* The datasheets do not agree on where the last column leaves the pointer. */
	planner->column = span->end < planner->panel->chip->columns ? span->end : POINTER_UNKNOWN;

	if (!span->lead) {
		int ret = link_commands(link, commands, count);

		if (ret)
			return ret;
		count = 0;
	}

	for (x = 0; x < (unsigned int)(span->end - span->left); x++, ram += stride)
		pixels[x] = *ram;
	return link->ops->send(link, commands, count, pixels, span->end - span->left);
}

/* Gives each message of @room pixels its whole address, so that it is safe to repeat. */
static int span_send_repeatable(struct planner *planner, unsigned int page, unsigned int room,
				const struct span *span)
{
	struct span piece = { .left = span->left, .lead = true };
	int ret = 0;

	for (; piece.left < span->end && !ret; piece.left = piece.end) {
		piece.end = min_t(unsigned int, piece.left + room, span->end);
		planner->page = POINTER_UNKNOWN;
		planner->column = POINTER_UNKNOWN;
		ret = span_send(planner, page, planner->start_line, &piece);
	}
	return ret;
}

/* Sends the changes in @page, which must have some, and sets @start_line on the way. */
int spans_send(struct planner *planner, unsigned int page, unsigned int start_line)
{
	struct link *link = planner->link;
	unsigned int address = link->repeats ? WHOLE_ADDRESS * link->lead_cost : 0, kind;
	struct span spans[MAX_RUNS], *span = spans;
	struct search search;
	int ret = 0;

	search.message = link->message_cost + address;
	search.lead = link->lead_cost;
	search.room = link->room - address;
	search.roomy = link->room >= OLED_MAX_LEAD * link->lead_cost + OLED_MAX_COLUMNS;
	search.repeats = link->repeats;
	search.new_page = planner->page != page;
	search.new_start = planner->start_line != start_line;
	search.closed_count = 0;
	for (kind = 0; kind < WAY_KINDS; kind++)
		search.ways[kind] = (struct way){ .cost = NO_WAY };

	/* The first of the closed spans stands for all that was sent before this page. */
	for (*span = spans_plan(planner, page, &search); span->before; span++)
		span[1] = search.closed[span->before];

	for (span++; span > spans && !ret;)
		ret = link->repeats ? span_send_repeatable(planner, page, search.room, --span) :
				      span_send(planner, page, start_line, --span);
	return ret;
}
