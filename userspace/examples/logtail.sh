#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Follows a log in the small font. Usage: logtail.sh FILE, or: dmesg -wt | logtail.sh
panel=${SSD1306_DEVICE:-/dev/ssd1306}
[ -c "$panel" ] || { echo "$panel is no panel; is the module loaded?" >&2; exit 1; }

# The font belongs to the panel, so it lasts. The driver wraps, scrolls and drops colours.
printf '\033c\033[11m' >"$panel" || exit
[ $# != 0 ] || exec cat >"$panel"
exec tail -n 16 -F -- "$1" >"$panel"
