# SPDX-License-Identifier: GPL-2.0-only
"""Icons, line drawings and QR codes come out right with no options."""
import io

import pytest

from ctl_tool import frames, glass, refusal, warning
from support.ctl_samples import convert, encode, noise, pillow, placed, qr_code, scan
from support.model import Glass

WIFI = "WIFI:T:WPA;S:MyHomeNetwork;P:correct-horse-battery-staple;;"


def circle(side, ink, ground="none", kind="png32"):
    return convert(f"-size {side}x{side} xc:{ground} -fill '{ink}' -draw "
                   f"'circle {side // 2},{side // 2} {side // 2},{side // 8}' {kind}:-")


def disc(side):
    return Glass.from_image(pillow().open(io.BytesIO(circle(side, "black"))).getchannel("A"))


def differences(first, second):
    return sum(first[x, y] != second[x, y] for y in range(64) for x in range(128))


@pytest.mark.parametrize("side", [16, 24, 48])
@pytest.mark.parametrize("ink", ["black", "#2e3436", "white", "red", "#0000008a"])
def test_a_shape_on_transparency_is_lit_at_its_own_size(ink, side):
    assert differences(glass(circle(side, ink)), placed(disc(side))) <= side // 4


@pytest.mark.parametrize("kind", ["png32", "png8", "gif", "bmp"])
@pytest.mark.parametrize("side", [48, 512])
def test_invert_changes_nothing_for_a_black_icon(kind, side):
    data = circle(side, "black", kind=kind)
    shown = glass(data)
    assert shown[64, 32] and not shown[40, 8] and glass(data, "--invert") == shown


def test_the_light_parts_of_an_icon_of_two_inks_are_lit():
    shown = glass(convert("- -fill white -draw 'rectangle 20,20 27,27' png32:-",
                          circle(48, "black")))
    assert shown == placed(Glass(8, 8).inverted())


def test_a_black_spinner_is_lit_in_every_frame():
    data = convert("-dispose background -size 8x8 ( xc:none -draw 'point 1,1' ) "
                   "( xc:none -draw 'point 2,2' ) gif:-")
    assert frames(data, size="8x8") == [Glass(8, 8, lambda x, y: x == y == i) for i in (1, 2)]


def test_a_smooth_icon_with_a_ground_keeps_its_size_unless_it_is_enlarged():
    data = circle(24, "white", "black", "png24")
    assert differences(glass(data), placed(disc(24))) <= 4
    assert glass(data, "--enlarge").lit() == pytest.approx(4 * disc(24).lit(), rel=0.05)


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
@pytest.mark.parametrize("light_ground", [False, True])
@pytest.mark.parametrize("times", [3, 4, 16])
def test_thin_lines_survive_shrinking_and_blocks_do_not_grow(times, light_ground, kind):
    from PIL import ImageDraw

    def drawing(scale):
        image = pillow().new("L", (128 * scale, 64 * scale), 255 * light_ground)
        pen, ink = ImageDraw.Draw(image), 255 * (not light_ground)
        pen.rectangle([4 * scale, 4 * scale, 120 * scale, 60 * scale], outline=ink)
        pen.line([4 * scale, 30 * scale, 120 * scale, 30 * scale], ink)
        pen.line([70 * scale, 4 * scale, 70 * scale, 60 * scale], ink)
        pen.line([10 * scale, 8 * scale, 25 * scale, 23 * scale], ink)
        pen.rectangle([80 * scale, 40 * scale, 100 * scale - 1, 50 * scale - 1], ink)
        return image

    shown = glass(encode(drawing(times), kind, quality=95))
    assert differences(shown, Glass.from_image(drawing(1))) <= 4


def test_a_halftone_shrinks_to_its_gray():
    data = encode(pillow().new("L", (640, 320), 64).convert("1"), "PNG")
    assert glass(data).lit() == pytest.approx(128 * 64 / 4, rel=0.05)


@pytest.mark.parametrize("text", [WIFI, *(WIFI.ljust(250, "x")[:n] for n in range(10, 250, 25))],
                         ids=len)
def test_a_qr_code_scans(text):
    assert scan(glass(qr_code(text))) == text


@pytest.mark.parametrize("options, then", [
    (["-s", "10", "-m", "0"], "png:-"), (["-s", "9"], "-resize 83% -quality 70 jpg:-"),
    (["--background=00000000"], "png32:-"), (["--foreground=203080"], "png:-"),
    ([], "-negate png:-"), ([], "-rotate 0 gif:-"),
])
def test_a_qr_code_has_the_same_modules_however_it_was_saved(options, then):
    assert glass(convert(f"- {then}", qr_code(WIFI, *options))) == glass(qr_code(WIFI))


def test_a_qr_code_gets_the_largest_whole_modules():
    modules = Glass.from_image(pillow().open(io.BytesIO(qr_code("hi", "-s", "2", "-m", "0"))))
    assert glass(qr_code("hi")).crop(43, 11, 42, 42) == modules


def test_a_qr_code_that_cannot_fit_says_so():
    assert "QR code needs 67x67 pixels, and there are 128x64" in refusal(qr_code("x" * 350))


def test_a_picture_that_is_all_dark_gets_a_warning():
    shown, message = warning(convert("-size 9x9 xc:none png32:-"))
    assert not shown.lit() and "all dark" in message


def test_at_puts_the_corner_and_fits_what_is_left():
    assert glass(encode(noise(9, 7), "PNG"), "--at", "3,50") == placed(noise(9, 7), at=(3, 50))
    assert (glass(encode(Glass(500, 500).inverted(), "PNG"), "--at", "100,10")
            == placed(Glass(28, 28).inverted(), at=(100, 10)))
