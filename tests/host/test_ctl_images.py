# SPDX-License-Identifier: GPL-2.0-only
"""What `ssd1306ctl image` makes of good files, against ImageMagick and Pillow."""
import functools
import io
import struct

import pytest

from support.ctl_samples import animation, convert, encode, noise, pillow, placed
from ctl_tool import frames, glass
from support.model import Glass

ART = noise(45, 27)
WITH_ALPHA = "( -size 128x64 radial-gradient: ) -alpha off -compose copy-opacity -composite"

# name: (ImageMagick's arguments, what shows that it wrote that kind of file)
PHOTOS = {
    "png": ("png24:-", lambda data: data[24:26] == b"\x08\x02"),
    "png-palette": ("png8:-", lambda data: data[25] == 3),
    "png-palette-4-bit": ("-colors 12 -define png:bit-depth=4 -define png:color-type=3 png:-",
                          lambda data: data[24:26] == b"\x04\x03"),
    "png-palette-transparent": (f"{WITH_ALPHA} png8:-", lambda data: b"tRNS" in data),
    "png-16-bit": ("png48:-", lambda data: data[24:26] == b"\x10\x02"),
    "png-16-bit-gray": ("-colorspace gray -depth 16 -define png:bit-depth=16 png:-",
                        lambda data: data[24:26] == b"\x10\x00"),
    "png-interlaced": ("-interlace png png24:-", lambda data: data[28] == 1),
    "png-alpha": (f"{WITH_ALPHA} png32:-", lambda data: data[24:26] == b"\x08\x06"),
    "png-alpha-16-bit": (f"{WITH_ALPHA} png64:-", lambda data: data[24:26] == b"\x10\x06"),
    "png-colour-key": ("-fill white +antialias -draw 'circle 40,30 40,5' -transparent white "
                       "-define png:color-type=2 png:-", lambda data: b"tRNS" in data),
    "jpeg": ("jpg:-", lambda data: b"\xff\xc0" in data),
    "jpeg-progressive": ("-interlace jpeg jpg:-", lambda data: b"\xff\xc2" in data),
    "jpeg-gray": ("-colorspace gray jpg:-", lambda data: b"\xff\xc0\x00\x0b" in data),
    "jpeg-cmyk": ("-colorspace cmyk -quality 100 jpg:-", lambda data: b"\xff\xc0\x00\x14" in data),
    "gif": ("gif:-", lambda data: data.startswith(b"GIF")),
    "gif-interlaced": ("-interlace gif gif:-", lambda data: b"\x80\x00\x40\x00\x40" in data),
    "gif-transparent": (f"{WITH_ALPHA} gif:-", lambda data: b"\x21\xf9\x04\x01" in data),
    "bmp": ("bmp3:-", lambda data: data[28] == 24),
    "bmp-alpha": (f"{WITH_ALPHA} bmp:-", lambda data: data[28] == 32),
    "bmp-565": ("-define bmp:subtype=rgb565 bmp:-", lambda data: data[28] == 16),
    "bmp-palette": ("-colors 200 -compress none bmp3:-", lambda data: data[28:31] == b"\x08\0\0"),
    "bmp-palette-4-bit": ("-colors 16 bmp3:-", lambda data: data[28] == 4),
    "bmp-run-length": ("-colors 200 bmp3:-", lambda data: data[30] == 1),
    "bmp-os2": ("-colors 256 bmp2:-", lambda data: (data[14], data[24]) == (12, 8)),
    "pgm": ("-colorspace gray -depth 8 pgm:-", lambda data: data.startswith(b"P5")),
    "pgm-16-bit": ("-colorspace gray -depth 16 pgm:-", lambda data: b"\n65535\n" in data),
    "pgm-plain": ("-colorspace gray -depth 4 -compress none pgm:-", lambda data: b"P2" in data),
    "ppm": ("-depth 8 ppm:-", lambda data: data.startswith(b"P6")),
    "ppm-plain": ("-compress none ppm:-", lambda data: data.startswith(b"P3")),
}


@functools.cache
def photo(width=128, height=64):
    """Colours that vary in every direction, from black to white."""
    image = pillow().new("RGB", (128, 64))
    image.putdata([(2 * x, (x * y // 8 + 4 * y) % 256, 4 * y)
                   for y in range(64) for x in range(128)])
    return encode(image.resize((width, height)), "PPM")


def reference(data, options=""):
    """The grays that ImageMagick finds, on black."""
    return pillow().open(io.BytesIO(convert(
        f"- -colorspace sRGB -background black -flatten {options} png24:-", data))).convert("L")


def assert_resembles(shown, grays):
    """Each block of 8x8 pixels is lit as its gray says, but for what dithering passes on."""
    got, wanted = (list(image.reduce(8).getdata()) for image in (shown.image().convert("L"), grays))
    errors = [abs(a - b) * 64 / 255 for a, b in zip(got, wanted, strict=True)]
    assert max(errors) <= 8 and sum(errors) / len(errors) <= 1.5


@pytest.mark.parametrize("name", PHOTOS)
def test_every_pixel_has_the_gray_that_imagemagick_finds(name):
    arguments, is_that_kind = PHOTOS[name]
    data = convert(f"- {arguments}", photo())
    assert is_that_kind(data)
    grays = reference(data).load()
    slack = 6 if name.startswith("jpeg") else 3  # JPEG decoders round differently
    for level in (64, 160):
        shown = glass(data, "--threshold", str(level))
        assert 0 < shown.lit() < 128 * 64
        assert not [(x, y) for y in range(64) for x in range(128)
                    if shown[x, y] != (grays[x, y] >= level) and abs(grays[x, y] - level) > slack]


@pytest.mark.parametrize("source", [(128, 64), (1000, 750), (300, 900), (40, 30), (2000, 100)])
def test_a_photograph_is_fitted_centred_and_dithered(source):
    data = photo(*source)
    assert_resembles(glass(data), reference(data, "-resize 128x64 -gravity center -extent 128x64"))


@pytest.mark.parametrize("size", ["8x8", "96x16", "132x64", "64x132", "32x128"])
def test_white_fills_as_much_of_any_screen_as_its_shape_allows(size):
    width, height = map(int, size.split("x"))
    side = min(width, height)
    assert (glass(encode(Glass(500, 500).inverted(), "PNG"), size=size)
            == placed(Glass(side, side).inverted(), width, height))


def test_a_sliver_keeps_one_line():
    assert glass(encode(Glass(3000, 1).inverted(), "PNG")) == placed(Glass(128, 1).inverted())


@pytest.mark.parametrize("kind", ["png:-", "png24:-", "gif:-", "bmp3:-", "pbm:-", "pgm:-",
                                  "-compress none pbm:-"])
def test_one_bit_art_is_exact(kind):
    assert glass(convert(f"- {kind}", encode(ART, "PNG"))) == placed(ART)


def test_a_one_in_a_pbm_is_dark():
    assert glass(b"P1 # art\r\n3 2\r\n100\r\n0 0#x\n1", size="3x2") == Glass.from_art(".## ##.")
    assert glass("P1 3 2 100 001".encode("utf-8-sig"), size="3x2") == Glass.from_art(".## ##.")
    assert glass(b"P4\n3 2\n\x80\x20", size="3x2") == Glass.from_art(".## ##.")
    assert glass(b"P4\r\n3 2\r\n\x80\x20", size="3x2") == Glass.from_art(".## ##.")


def test_the_lighter_of_two_colours_is_lit_unless_dithering_is_asked_for():
    data = encode(ART.image().convert("L").point(lambda value: 90 if value else 30), "PNG")
    assert glass(data) == placed(ART)
    assert glass(data, "--invert") == placed(ART.inverted())
    assert glass(data, "--dither", size="45x27").lit() == pytest.approx(45 * 27 * 60 / 255, rel=0.1)


def test_art_is_enlarged_and_shrunk_by_whole_numbers_exactly():
    assert glass(encode(ART, "PNG"), "--enlarge") == placed(Glass.from_image(ART.image(2)))
    assert glass(encode(noise(128, 64).image(3), "PNG")) == noise(128, 64)


@pytest.mark.parametrize("ink, options", [(255, []), (0, ["--invert"])])
@pytest.mark.parametrize("hidden", [0, 255])
def test_transparency_is_dark_whatever_colour_it_hides(ink, options, hidden):
    mask = ART.image().convert("L")
    icon = pillow().merge("LA", (mask.point(lambda value: ink if value else hidden), mask))
    assert glass(encode(icon, "PNG"), *options) == placed(ART)


@pytest.mark.parametrize("orientation", range(1, 9))
@pytest.mark.parametrize("order", ["<", ">"])
def test_a_photo_stands_as_its_exif_says(order, orientation):
    exif = (b"Exif\0\0" + {"<": b"II", ">": b"MM"}[order]
            + struct.pack(f"{order}HIH HHII HHIHH I", 42, 8, 2, 0x100, 4, 1, 256,
                          0x112, 3, 1, orientation, 0, 0))
    data = encode(pillow().open(io.BytesIO(photo(256, 128))), "JPEG", exif=exif)
    assert_resembles(glass(data),
                     reference(convert("- -auto-orient +repage ppm:-", data),
                               "-resize 128x64 -gravity center -extent 128x64"))


def test_png_has_exif_too():
    exif = pillow().Exif()
    exif[0x112] = 6
    assert glass(encode(ART, "PNG", exif=exif)) == placed(ART.rotated(90))


def test_a_motion_photo_has_a_video_after_its_end():
    data = convert("- jpg:-", photo())
    assert glass(data + b"\0\0\0\x18ftypmp42\xff\xc0\0\x01") == glass(data)


def test_four_bit_runs_in_a_bmp():
    runs = bytes([5, 0x10, 0, 0,  0, 2, 1, 0,  0, 3, 0x11, 0x00,  1, 0x10, 0, 1])
    data = (b"BM" + struct.pack("<III IiiHHI 20x", 0, 0, 62, 40, 5, 2, 1, 4, 2)
            + b"\0\0\0\0\xff\xff\xff\0" + runs)
    assert glass(data, size="5x2") == Glass.from_art(".##.# #.#.#")


def test_a_bmp_may_be_stored_from_the_top():
    data = bytearray(encode(ART, "BMP"))
    struct.pack_into("<i", data, 22, -ART.height)
    assert glass(bytes(data)) == placed(ART.flipped())


def test_an_animation_keeps_every_frame_and_one_size():
    glasses = [Glass(45, 27), ART, noise(45, 27, 2)]
    assert frames(animation(glasses)) == [placed(each) for each in glasses]


@pytest.mark.parametrize("disposal", ["none", "background", "previous"])
def test_partial_frames_are_disposed_of_as_imagemagick_does(disposal):
    ring = "( -size 20x20 xc:none +antialias -fill {} -draw 'circle 9,9 9,1' -repage 64x32+{} )"
    data = convert(f"-dispose none ( -size 64x32 pattern:hs_cross ) -dispose {disposal} "
                   + " ".join(ring.format(*each) for each in
                              [("white", "2+3"), ("black", "12+9"), ("white", "40+0")]) + " gif:-")
    whole = convert("- -coalesce -background black -alpha remove -depth 8 gray:-", data)
    assert frames(data, size="64x32") == [
        Glass(64, 32, lambda x, y: whole[2048 * frame + 64 * y + x]) for frame in range(4)]
