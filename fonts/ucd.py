# SPDX-License-Identifier: GPL-2.0-only
"""Derives from the Unicode database which accents compose and which characters take no cell."""

import sys
from collections.abc import Iterable
from itertools import chain
# Every Python carries this one frozen version, so the output never depends on which Python ran.
from unicodedata import ucd_3_2_0 as ucd

MARKS = {*range(0x0300, 0x0370), 0x3099, 0x309A}  # accents, and the voicing marks of kana

# The scripts that a loaded font is likely to bring.
SCRIPTS = (
    range(0x00C0, 0x0250),  # Latin
    range(0x0370, 0x0400),  # monotonic Greek
    range(0x0400, 0x0530),  # Cyrillic
    range(0x1E00, 0x1F00),  # Latin Extended Additional
    range(0x3040, 0x3100),  # kana
)

# What later versions of Unicode added, filled up or reclassified.
LATER_ZERO_WIDTH = (
    range(0x061C, 0x061D),  # Arabic letter mark, a direction control
    range(0x1AB0, 0x1B00),  # combining marks, extended
    range(0x1DC0, 0x1E00),  # combining marks, supplement
    range(0x200B, 0x200C),  # zero width space, which 3.2 counts among the spaces
    range(0x2060, 0x2070),  # invisible operators and direction controls
    range(0x20D0, 0x2100),  # combining marks for symbols
    range(0xFE00, 0xFE10),  # variation selectors
    range(0xFE20, 0xFE30),  # combining half marks
    range(0x1F3FB, 0x1F400),  # skin tones
    range(0xE0000, 0xE1000),  # tags and more variation selectors
)


def compositions(drawn: Iterable[int]) -> list[tuple[int, int, int]]:
    """Returns sorted (base, mark, composed) for SCRIPTS and for the drawn characters."""
    found = []
    for composed in set(chain(drawn, *SCRIPTS)):
        parts = ucd.decomposition(chr(composed)).split()
        if len(parts) != 2 or parts[0].startswith("<"):
            continue
        base, mark = (int(part, 16) for part in parts)
        if mark in MARKS and ucd.normalize("NFC", chr(base) + chr(mark)) == chr(composed):
            found.append((base, mark, composed))
    return sorted(found)


def zero_width() -> list[tuple[int, int]]:
    """Returns sorted (first, last) ranges, no two of which touch.

    The soft hyphen is not among them: Unicode 3.2 counts it as a dash.
    """
    codepoints = {codepoint for codepoint in range(sys.maxunicode + 1)
                  if ucd.category(chr(codepoint)) in ("Mn", "Me", "Cf")}
    codepoints.update(*LATER_ZERO_WIDTH)
    firsts = sorted(codepoint for codepoint in codepoints if codepoint - 1 not in codepoints)
    lasts = sorted(codepoint for codepoint in codepoints if codepoint + 1 not in codepoints)
    return list(zip(firsts, lasts))
