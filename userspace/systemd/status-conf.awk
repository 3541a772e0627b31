# SPDX-License-Identifier: GPL-2.0-only
# Checks the status service's settings, and prints them all as one line. Needs LC_ALL=C.

function fail(message) {
	gsub(/[^ -~]/, "?", message)
	printf "%s, line %d: %s\n", ENVIRON["FILE"], number, message >"/dev/stderr"
	failed = 1
	exit 1
}

function refuse(wanted) {
	fail(name " must be " wanted ", not '" substr(value, 1, 40) "'")
}

# A number up to `max`, or else `word`, which stands for `meaning`.
function whole(max, word, meaning) {
	if (word != "" && value == word)
		return meaning
	if (value !~ /^[0-9]+$/ || value + 0 > max)
		refuse("a whole number from 0 to " max (word == "" ? "" : ", or " word))
	return value + 0
}

function minute_of(time, part) {
	split(time, part, /[:.]/)
	if (time !~ /^ *[0-9][0-9]?([:.][0-5][0-9])? *$/ || part[1] * 60 + part[2] > 1440)
		refuse(HOURS)
	return (part[1] * 60 + part[2]) % 1440
}

function hours(time) {
	if (value == "off")
		return "0 0"
	if (split(value, time, /-|\342\200\223|\226/) != 2)	# or a word processor's dash
		refuse(HOURS)
	if (minute_of(time[1]) == minute_of(time[2]) && value !~ /- *24/)
		refuse("two different times; 0-24 is all day")
	return minute_of(time[1]) " " (minute_of(time[2]) ? minute_of(time[2]) : 1440)
}

function trimmed(text) {
	sub(/^ +/, "", text)
	sub(/ +$/, "", text)
	return text ~ /^(".*"|'.*')$/ ? substr(text, 2, length(text) - 2) : text
}

function read_line(line, equals) {
	number++
	sub(/^(\357\273\277|\377\376|\376\377)/, "", line)	# a byte-order mark
	gsub(/\t|\302\240|\240/, " ", line)
	sub(/[#;].*/, "", line)
	if (line ~ /^[ \032]*$/)
		return
	equals = index(line, "=")
	if (!equals)
		fail("expected NAME = VALUE, not '" substr(trimmed(line), 1, 40) "'")
	name = tolower(trimmed(substr(line, 1, equals - 1)))
	value = tolower(trimmed(substr(line, equals + 1)))
	gsub(/-/, "_", name)
	if (!(name in setting))
		fail("there is no setting '" substr(name, 1, 40) "'; there are " NAMES)
	if (name in set_on)
		fail(name " is already set on line " set_on[name])
	set_on[name] = number

	if (name == "night")
		setting[name] = hours()
	else if (name == "night_contrast")
		setting[name] = whole(255, "day", "day")
	else if (name ~ /lit_seconds/)
		setting[name] = whole(60, name ~ /night/ ? "day" : "", "day")
	else
		setting[name] = whole(86400, "off", 0)
}

BEGIN {
	HOURS = "hours such as 22:00-07:00, or off"
	NAMES = "night, night_contrast, lit_seconds, night_lit_seconds, pixel_shift, dim_timeout"
	setting["night"] = 22 * 60 " " 7 * 60
	setting["night_contrast"] = setting["night_lit_seconds"] = "day"
	setting["lit_seconds"] = setting["pixel_shift"] = 60
	setting["dim_timeout"] = 300
}

{
	sub(/\r$/, "")
	count = split($0, lines, "\r")
	for (i = 1; i <= count || i == 1; i++)
		read_line(lines[i])
}

END {
	if (failed)
		exit 1
	if (setting["night_lit_seconds"] == "day")
		setting["night_lit_seconds"] = setting["lit_seconds"]
	count = split(NAMES, names, ", ")
	for (i = 1; i <= count; i++)
		printf "%s%s", setting[names[i]], i < count ? " " : "\n"
}
