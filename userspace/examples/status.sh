#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Shows host name, address, temperature, load and memory. Usage: status.sh [UPDATES]
panel=${SSD1306_DEVICE:-/dev/ssd1306}
left=${1:--1}
[ -c "$panel" ] || { echo "$panel is no panel; is the module loaded?" >&2; exit 1; }
size=$(cat "/sys/class/misc/$(basename "$(readlink -f "$panel")")/device/geometry") || exit
[ "${size#*x}" -ge 56 ] && gap='\n' || gap=
sensor=/sys/class/thermal/thermal_zone0/temp

# Prints a bar of 11 cells, filled to PERCENT in eighths of a cell.
bar() {
	eighths=$(($1 * 88 / 100))
	for _ in 1 2 3 4 5 6 7 8 9 10 11; do
		set -- · ▏ ▎ ▍ ▌ ▋ ▊ ▉ █
		shift $((eighths < 0 ? 0 : eighths > 8 ? 8 : eighths))
		printf %s "$1"
		eighths=$((eighths - 8))
	done
}

while [ -c "$panel" ]; do
	address=$(ip -4 -o address | awk '/scope global/ { sub("/.*", "", $4); print $4; exit }')
	heat=$(awk '{ printf "%3.0f°C", $1 / 1000 }' $sensor 2>/dev/null)
	load=$(awk -v cpus="$(nproc)" '{ printf "%.0f", 100 * $1 / cpus }' /proc/loadavg)
	memory=$(awk '/^MemTotal/ { all = $2 } /^MemAvailable/ { printf "%.0f", 100 - 100 * $2 / all }' \
		/proc/meminfo)
	screen=$(
		printf '%-15.15s %s\n%b' "$(hostname)" "$(date +%H:%M)" "${gap:+─────────────────────\n}"
		printf '%-16s%s\n%b' "${address:-no network}" "$heat" "$gap"
		printf 'Load %s%4d%%\n%b' "$(bar "$load")" "$load" "$gap"
		printf 'Mem  %s%4d%%' "$(bar "$memory")" "$memory"
	)
	# Save the panel's font, clear the screen, draw in the small font, and restore.
	printf '\0337\f\033[1z\033[0;11m%s\0338' "$screen" >"$panel"
	[ $((left -= 1)) != 0 ] || exit 0
	sleep 2
done
exit 1
