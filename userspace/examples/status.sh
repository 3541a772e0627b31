#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Shows host name, address, temperature, load and memory. Usage: status.sh [UPDATES]
panel=${SSD1306_DEVICE:-/dev/ssd1306}
left=${1:--1}
[ -c "$panel" ] || { echo "$panel is no panel; run 'ssd1306ctl doctor'" >&2; exit 1; }
geometry=/sys/class/misc/$(basename "$(readlink -f "$panel")")/device/geometry

# The address of the default route; without one, the first that is not a container's bridge.
address() {
	{ ip -4 route; ip -6 route | sed 's/^/6/'; ip -o address; } 2>/dev/null | awk '
	function after(word, i) { for (i = 1; i < NF; i++) if ($i == word) return $(i + 1) }
	$1 == "default" && !/linkdown/ && !way { way = after("dev"); best = after("src") }
	$1 == "6default" && !/linkdown/ && !way6 { way6 = after("dev") }
	/scope global/ {
		sub("/.*", "", $4)
		if ($3 == "inet" && $2 == way && !best) best = $4
		if ($3 == "inet" && $2 !~ /^(docker|br-|veth|virbr|lx[cd]br|cni|podman|flannel)/ && !any)
			any = $4
		if ($3 == "inet6" && $2 == way6 && !/temporary|deprecated/ && !six) six = $4
	}
	END { print best ? best : any ? any : six ? six : "no network" }'
}

# Lays the readings out for WIDTHxHEIGHT pixels. "^" stands for "°", which is two bytes.
layout() {
	awk -v size="$1" -v host="$(hostname)" -v time="$(date +%H:%M)" -v address="$(address)" \
		-v heat="$(cat /sys/class/thermal/thermal_zone0/temp 2>/dev/null)" -v cpus="$(nproc)" '
	function times(count, text, all) { while (count-- > 0) all = all text; return all }
	function put(text) { lines[++used] = text }
	function pair(a, b) {
		if (length(a b) <= columns) put(a times(columns - length(a b), " ") b)
		else { put(a); put(b) }
	}
	function gauge(name, percent, cells, eighths, bar) {
		cells = columns - length(name) - (columns < 16 ? 4 : 5)
		for (eighths = int(percent * cells * 8 / 100); cells-- > 0; eighths -= 8)
			bar = bar blocks[eighths < 0 ? 1 : eighths > 8 ? 9 : eighths + 1]
		put(sprintf(columns < 16 ? "%s%s%3d%%" : "%s%s%4d%%", name, bar, percent))
	}
	# Breaks after a dot or a colon, and returns the last line.
	function fold(text, cut) {
		while (length(text) > columns) {
			cut = match(substr(text, 1, columns), /.*[.: ]/) ? RLENGTH : columns
			put(substr(text, 1, cut))
			text = substr(text, cut + 1)
		}
		return text
	}
	FILENAME ~ /loadavg/ { load = int(100 * $1 / cpus + 0.5); if (load > 999) load = 999 }
	/^MemTotal/ { total = $2 }
	/^MemAvailable/ { memory = int(100.5 - 100 * $2 / total) }
	END {
		split("· ▏ ▎ ▍ ▌ ▋ ▊ ▉ █", blocks, " ")
		split(size, pixels, "x")
		columns = int(pixels[1] / 6); rows = int(pixels[2] / 8)
		airy = columns >= 21 && rows >= 7
		if (heat != "") heat = sprintf("%.0f^C", heat / 1000)

		if (columns >= 16) pair(substr(host, 1, columns - 6), time)
		else put(substr(host, 1, columns))
		if (airy) put(times(columns, "─"))
		address = fold(address)
		beside = columns >= 16 && length(address " " heat) <= columns
		pair(address, beside ? heat : "")
		if (columns < 16 && rows - used >= 2) pair(time, heat)
		if (rows - used < 2) pair("L" load "%", "M" memory "%")
		else {
			if (airy && rows - used >= 4) put("")
			if (columns >= 16 && !beside) pair("Load " load "%", heat)
			else gauge(columns < 16 ? "L" : "Load ", load)
			if (airy && rows - used >= 2) put("")
			gauge(columns < 16 ? "M" : "Mem  ", memory)
		}

		for (i = 1; i <= used && i <= rows; i++) {
			sub(/\^C$/, "°C", lines[i])
			print lines[i]
		}
	}' /proc/loadavg /proc/meminfo
}

while [ -c "$panel" ] && size=$(cat "$geometry"); do
	screen=$(layout "$size")
	# Save the panel's font, clear the screen, draw in the small font, and restore.
	printf '\0337\f\033[1z\033[0;11m%s\0338' "$screen" >"$panel"
	[ $((left -= 1)) != 0 ] || exit 0
	sleep 2
done
exit 1
