#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Keeps the status screen up and cares for the glass. Usage: ssd1306-status.sh [--check] [FILE]
here=$(dirname "$0")
EX_CONFIG=78
PERIOD=2

check=
[ "$1" != --check ] || { check=1; shift; }
file=${1:-/etc/ssd1306-status.conf}
[ "$1" ] || [ -e "$file" ] || file=/dev/null
if [ ! -r "$file" ] || [ -d "$file" ]; then
	echo "$file is not a file that $(id -un) can read" >&2
	exit $EX_CONFIG
fi
# Without its zero bytes, UTF-16 is ASCII.
settings=$(tr -d '\000' <"$file" | FILE=$file LC_ALL=C awk -f "$here/status-conf.awk") ||
	exit $EX_CONFIG
read -r dusk dawn night_contrast day_lit night_lit pixel_shift dim_timeout <<EOF
$settings
EOF

if [ "$check" ]; then
	night=$(printf %02d:%02d-%02d:%02d $((dusk / 60)) $((dusk % 60)) $((dawn / 60)) $((dawn % 60)))
	[ "$dusk" != "$dawn" ] || night=off
	printf '%s = %s\n' night "$night" night_contrast "$night_contrast" lit_seconds "$day_lit" \
		night_lit_seconds "$night_lit" pixel_shift "$pixel_shift" dim_timeout "$dim_timeout"
	exit
fi

# Runs a command, and keeps a complaint that comes at every update out of the log.
said=
quietly() {
	message=$("$@" 2>&1) && return
	case $said in *"$message"*) return 1 ;; esac
	said=$said$message
	printf '%s\n' "$message" >&2
	return 1
}

# Prints the requests that would put the panel back as it is now.
settings_get() {
	ssd1306ctl info 2>/dev/null | awk '
		$1 == "power:" { print ($2 == "off" ? "off" : "on") }
		$1 ~ /^(contrast|dim|dim_timeout|pixel_shift):$/ { sub(":", "", $1); print $1 "=" $2 }'
}

# A request is a verb of ssd1306ctl, with =VALUE if it takes one.
request() {
	case $1 in
	*=*) quietly ssd1306ctl "${1%=*}" "${1#*=}" ;;
	*) quietly ssd1306ctl "$1" ;;
	esac
}

# Makes each request that was not among the last ones, or that failed then. So what the owner
# sets meanwhile stays until the schedule has something else to say.
settings_put() {
	before=$made made=
	for each; do
		case "$before " in
		*" $each "*) ;;
		*) request "$each" || continue ;;
		esac
		made="$made $each"
	done
}

found() {
	printf '%s\n' "$found" | grep -E "^($1)"
}

restore() {
	trap '' HUP INT TERM
	made=
	# shellcheck disable=SC2046,SC2086 # lists of words
	settings_put $day_contrast $(found 'dim|pixel_shift|on|off')
}

found=$(settings_get)
[ "$found" ] || { ssd1306ctl info; exit 1; }
made='' day_contrast=''
trap restore EXIT
trap 'exit 0' HUP INT TERM

while :; do
	# The 1 keeps 08 and 09 from being read as octal.
	IFS=: read -r hour minute second <<EOF
$(date +1%H:1%M:1%S)
EOF
	now=$(((hour - 100) * 60 + minute - 100)) second=$((second - 100))

	if [ $((dusk <= dawn ? now >= dusk && now < dawn : now >= dusk || now < dawn)) = 1 ]; then
		lit=$night_lit level=dim=on
		if [ "$night_contrast" != day ]; then
			day_contrast=${day_contrast:-$(settings_get | grep ^contrast)}
			level="$level contrast=$night_contrast"
		fi
	else
		lit=$day_lit level="$(found dim=) $day_contrast"
		case "$made " in *" $day_contrast "*) day_contrast= ;; esac
	fi

	power=off nap=$PERIOD
	if [ "$second" -lt "$lit" ] || [ "$lit" = 60 ]; then
		power=on
		"$here/examples/status.sh" 1 2>/dev/null || { ssd1306ctl info; exit 1; }
		nap=$((lit > second && lit - second < nap ? lit - second : nap))
	fi
	# shellcheck disable=SC2086 # a list of words
	settings_put "pixel_shift=$pixel_shift" "dim_timeout=$dim_timeout" $level $power
	sleep $((second == 59 ? 1 : nap))
done
