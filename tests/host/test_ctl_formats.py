# SPDX-License-Identifier: GPL-2.0-only
"""XBM and C arrays, the formats that are only named, large photos, and a build with no library."""
import functools
import resource
import struct
import subprocess

import pytest

from ctl_tool import glass, refusal, warning
from support.board.host import BUILD, JOBS, TOP, lock, need, run
from support.ctl_samples import convert, decode, encode, noise, pillow, placed, psf2
from support.model import Glass

LOGO = Glass(40, 24, lambda x, y: (x - 13) ** 2 + (y - 11) ** 2 < 90 or 2 * y < x - 18)


def packed(art, order):
    return {"rows": art.image().tobytes(), "xbm": art.image().tobytes("raw", "1;R"),
            "pages": art.pages()}[order]


def numbers(data, form="0x{:02x}"):
    return ", ".join(map(form.format, data))


def image2cpp(art, order="rows"):
    return (f"// 'logo_8x8', {art.width}x{art.height}px\n"
            f"const unsigned char epd_bitmap_logo [] PROGMEM = {{\n"
            f"\t{numbers(packed(art, order))}\n}};\n\n// All of them: 144 bytes\n"
            "const int epd_bitmap_allArray_LEN = 1;\n"
            "const unsigned char* epd_bitmap_allArray[1] = {\n\tepd_bitmap_logo\n};\n").encode()


def test_xbm_is_exact():
    assert glass(encode(noise(45, 27), "XBM")) == placed(noise(45, 27))


@pytest.mark.parametrize("order", ["rows", "xbm", "pages"])
def test_the_order_of_an_array_is_seen_or_asked_for(order):
    assert glass(image2cpp(LOGO, order)) == placed(LOGO)
    assert "--order" in refusal(image2cpp(noise(40, 24), order))
    assert glass(image2cpp(noise(40, 24), order), "--order", order) == placed(noise(40, 24))


@pytest.mark.parametrize("text, form", [
    ("// 'logo', 40x24px\n{}, \n", "0x{:02x}"),
    ("\ufeff#define LOGO_HEIGHT 24\r\n#define LOGO_WIDTH  40\r\nbyte a[] =\r\n{{{}}};", "B{:08b}"),
    ("PROGMEM const uint8_t a[] = {{ /* 40x24 */ {}, }};", "0b{:08b}"),
    ("/* 40x24 */ char a[120] = {{{}}};", "{}"),
])
def test_arrays_as_people_write_them(text, form):
    assert glass(text.format(numbers(packed(LOGO, "rows"), form)).encode()) == placed(LOGO)


def test_an_array_may_be_saved_as_utf_16():
    assert glass(image2cpp(LOGO).decode().encode("utf-16")) == placed(LOGO)


def test_the_size_of_an_array_is_asked_for():
    data = image2cpp(LOGO).split(b"\n", 1)[1]
    assert "--array WxH" in refusal(data)
    assert "has 120 bytes, and 32x32 takes 128" in refusal(data, "--array", "32x32")
    assert glass(data, "--array", "40x24") == placed(LOGO)


@pytest.mark.parametrize("data, message", [
    (image2cpp(LOGO)[:200], "truncated"), (b"/* 8x1 */ {0x100}", "above 255"),
    (b"/* 8x2 */ {1, two}", "follows byte 1"), (b"int main() { }", "not a PNG"),
    (b"/* 99999999999x99999999999 */ {1}", "has 1 bytes"),
    (b"/* 8x2 */ {one, 2}", "no array that begins with a number"),
], ids=range(6))
def test_a_bad_array_gets_its_cause(data, message):
    assert message in refusal(data)


def test_further_arrays_are_mentioned():
    shown, message = warning(image2cpp(LOGO) + image2cpp(noise(8, 8)))
    assert shown == placed(LOGO) and "only the first" in message


@pytest.mark.parametrize("name, data, command", [
    ("SVG", b'\n<?xml version="1.0"?>\n<!-- {1} -->\n<svg/>', "rsvg-convert"),
    ("HEIC", b"\0\0\0\x18ftypheic\0\0\0\0mif1heic", "heif-convert"),
    ("WebP", None, "convert 'FILE[0]'"), ("TIFF", None, "convert 'FILE[0]'"),
    ("ICO", None, "convert 'ico:FILE[0]'"),
])
def test_another_format_is_named_with_its_converter(name, data, command):
    message = refusal(data or encode(LOGO.image().convert("RGB"), name))
    assert f"this is {name}" in message and command in message


def test_apng_is_named_and_its_first_frame_shown():
    shown, message = warning(encode(LOGO, "PNG", save_all=True,
                                    append_images=[LOGO.inverted().image()]))
    assert shown == placed(LOGO) and "APNG" in message and "ffmpeg" in message


@pytest.mark.parametrize("kind", ["-type truecolor bmp3:-", "-type truecolor "
                                  "-define bmp:subtype=rgb565 bmp:-"])
def test_a_bmp_of_full_colour_may_have_a_palette_too(kind):
    data = bytearray(convert(f"- {kind}", encode(LOGO, "PNG")))
    start, = struct.unpack_from("<I", data, 10)
    assert data[28] in (16, 24)
    data[start:start] = b"\x55" * 1024
    struct.pack_into("<I", data, 10, start + 1024)
    struct.pack_into("<I", data, 46, 256)
    assert glass(bytes(data)) == placed(LOGO)


@functools.cache
def plain_tool(name, *variables):
    """Built without the sanitizers, which take memory of their own."""
    out = BUILD / "host" / name
    with lock(out):
        (out / "ssd1306ctl").unlink(missing_ok=True)
        said = run("make", "-s", JOBS, "-C", TOP / "userspace", f"O={out}", "CFLAGS=-Werror",
                   *variables, out / "ssd1306ctl")
    return out / "ssd1306ctl", said


def test_a_huge_photo_takes_little_memory_or_is_refused(tmp_path):
    need("time")
    run(TOP / "scripts/libraries")
    photo = pillow().new("RGB", (8000, 6000))
    photo.paste("white", (0, 0, 4000, 6000))

    def show(limit, **options):
        photo.save(tmp_path / "photo.jpg", subsampling=0, **options)
        return subprocess.run(
            ["time", "-f", "%M", plain_tool("plain")[0], "image", tmp_path / "photo.jpg",
             "-s", "128x96", "-o", "-"], capture_output=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (limit << 20, limit << 20)))

    done = show(32)
    assert decode(done.stdout) == Glass(128, 96, lambda x, y: x < 64)
    assert int(done.stderr) < 16 * 1024
    done = show(256, progressive=True)
    assert done.returncode == 1 and b"needs 274 MiB of memory" in done.stderr


def test_a_build_with_no_library_works_and_names_each_package(tmp_path):
    # giflib is found without pkg-config, so a broken one hides it.
    (BUILD / "host/no-gif").mkdir(parents=True, exist_ok=True)
    (BUILD / "host/no-gif/libgif.so").write_text("INPUT(-labsent)")
    program, said = plain_tool("bare", "PKG_CONFIG=false", f"LDFLAGS=-L{BUILD}/host/no-gif")
    assert run("readelf", "-d", program).count("NEEDED") <= 2

    def attempt(data, *arguments):
        return subprocess.run([program, *arguments], input=data, capture_output=True)

    image = "image", "-", "-s", "128x64", "-o", "-", "-f", "pbm"
    for kind in ("PPM", "BMP", "XBM"):
        assert decode(attempt(encode(LOGO, kind), *image).stdout) == placed(LOGO)
    assert b"/nonexistent" in attempt(psf2([b"a"]), "-d", "/nonexistent", "font", "-").stderr
    for package, data, arguments in [
            ("libpng-dev", encode(LOGO, "PNG"), image), ("libgif-dev", encode(LOGO, "GIF"), image),
            ("libjpeg-dev", encode(LOGO, "JPEG"), image), ("zlib1g-dev", b"\x1f\x8b\x08", ()),
            ("libpng-dev", encode(LOGO, "PPM"), image[:-2]), ("libfreetype-dev", b"OTTO", ())]:
        done = attempt(data, *arguments or ("font", "-"))
        assert done.returncode == 1 and package in done.stderr.decode() and package in said
