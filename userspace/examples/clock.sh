#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Shows a big clock above the date. Usage: clock.sh [UPDATES]
panel=${SSD1306_DEVICE:-/dev/ssd1306}
left=${1:--1}
[ -c "$panel" ] || { echo "$panel is no panel; is the module loaded?" >&2; exit 1; }
size=$(cat "/sys/class/misc/$(basename "$(readlink -f "$panel")")/device/geometry") || exit
[ "${size#*x}" -ge 64 ] && gap='\n' scale=4 || gap='' scale=3

# The whole screen is written every second; the driver sends only what changed.
while [ -c "$panel" ]; do
	printf '\0337\f\033[0;11m\033[1z%b\033[%dG\033[%dz%s\n\033[1z%b%s\0338' \
		"$gap" $((scale == 4 ? 2 : 4)) "$scale" "$(date +%H:%M)" \
		"$gap" "$(date '+ %a %d %b %Y :%S')" >"$panel"
	[ $((left -= 1)) != 0 ] || exit 0
	sleep 1
done
exit 1
