# SPDX-License-Identifier: GPL-2.0-only
"""The font files that ssd1306ctl takes, and what it says of those that it does not."""
import gzip
from pathlib import Path

import pytest

from ctl_tool import NO_PANEL, ctl
from support.board.host import need
from support.ctl_samples import UNIFONT

X11 = Path("/usr/share/fonts/X11")
LINE = b"0041:" + b"5a" * 16


def verdict(data):
    """A font that is taken gets as far as the missing panel."""
    done = ctl("font", "-", stdin=data)
    assert done.returncode == 1
    return "taken" if NO_PANEL in done.stderr else done.stderr


def pcf(name):
    need("xfonts-base")
    return gzip.decompress((X11 / f"misc/{name}.pcf.gz").read_bytes())


def test_unifont():
    need("unifont")
    assert verdict(UNIFONT.read_bytes()) == "taken"


@pytest.mark.parametrize("data, message", [
    (LINE, "taken"), (gzip.compress(LINE + b"\n"), "taken"),
    (b"\xef\xbb\xbf# note\r\n\r\n" + LINE + b" \r\n01F600:" + b"A5" * 32, "taken"),
    (LINE + b"\nD800:" + b"0" * 32 + b"\n0042:" + b"0" * 128, "taken"),
    (LINE + b"\n" + LINE[:-1], "truncated: line 2 is not"), (LINE + b"\n004", "truncated: line 2"),
    (LINE + b"\n\n" + LINE[:20] + b"x\n", "damaged: line 3"), (LINE + b"00\n", "damaged: line 1"),
    (b"110000:" + b"0" * 32 + b"\n", "damaged: line 1"), (b"D800:" + b"0" * 32, "no characters"),
    (b"STARTFONT 2.1\n", "truncated"), (b"# nothing\n", "not a PSF, BDF, PCF, Unifont"),
], ids=range(12))
def test_hex(data, message):
    assert message in verdict(data)


@pytest.mark.parametrize("name, message", [
    ("4x6", "taken"), ("5x8-ISO8859-1", "taken"), ("5x8-KOI8-R", "neither Unicode nor Latin-1"),
    ("cu12", "proportional"),
])
def test_pcf(name, message):
    assert message in verdict(pcf(name))


def test_a_truncated_pcf_font_is_refused():
    data = pcf("5x8-ISO8859-1")
    for length in (4, 7, 100, 1000, len(data) // 3, len(data) // 2):
        assert "truncated" in verdict(data[:length]), length
