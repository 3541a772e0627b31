# SPDX-License-Identifier: GPL-2.0-only
"""Files to give to the tools, and what they should look like, made without the tools' code."""
import functools
import gzip
import io
import os
import random
import shlex
import struct
import subprocess
from pathlib import Path

from support.board import debian, picture
from support.board.host import need
from support.model import Glass

UNIFONT = Path("/usr/share/unifont/unifont.hex")
PSF2_MAGIC = b"\x72\xb5\x4a\x86"


def pillow():
    need("python3-pil")
    from PIL import Image
    return Image


def convert(arguments, data=b""):
    """Run ImageMagick."""
    need("imagemagick")
    return subprocess.run(["convert", "-limit", "thread", "1", *shlex.split(arguments)],
                          input=data, check=True, stdout=subprocess.PIPE).stdout


def noise(width, height, seed=1):
    return Glass.from_pages(random.Random(seed).randbytes(width * -(-height // 8)), width, height)


def placed(glass, width=128, height=64, at=None):
    """`glass` on a dark screen, in the middle or with its corner `at`."""
    left, top = at or ((width - glass.width) // 2, (height - glass.height) // 2)
    return glass.crop(-left, -top, width, height)


def encode(image, kind, **options):
    file = io.BytesIO()
    (image.image() if isinstance(image, Glass) else image).save(file, kind, **options)
    return file.getvalue()


def decode(data):
    return Glass.from_image(pillow().open(io.BytesIO(data)))


def animation(glasses, **options):
    frames = [glass.image().convert("L") for glass in glasses]
    return encode(frames[0], "GIF", save_all=True, append_images=frames[1:], **options)


def publish(glass, name):
    """Save a picture for the docs, if SSD1306_PICTURES names their directory."""
    if directory := os.environ.get("SSD1306_PICTURES"):
        picture.save(glass, Path(directory) / f"example-{name}.png")


def pillow_text(path, lines, height, em=None, baseline=None, shaped=False):
    """Lines of that height as Pillow draws them in one bit, each glyph on whole pixels."""
    image = pillow().new("1", (128, 64))
    from PIL import ImageDraw, ImageFont
    if not em:
        ascent, descent = ImageFont.truetype(path, 2048).getmetrics()
        em, baseline = (round(height * each / (ascent + descent)) for each in (2048, ascent))
    font = ImageFont.truetype(
        path, em, layout_engine=ImageFont.Layout.RAQM if shaped else ImageFont.Layout.BASIC)
    for row, text in enumerate(lines):
        x = 0
        for piece in [text] if shaped else text:
            ImageDraw.Draw(image).text((x, row * height + baseline), piece, 1, font, anchor="ls")
            x += round(font.getlength(piece, "1"))
    return Glass.from_image(image)


def ink(glass):
    return {(x, y) for y in range(glass.height) for x in range(glass.width) if glass[x, y]}


def strays(first, second):
    """The share of the lit pixels of either that have none of the other within a pixel."""
    def share(these, those):
        near = {(x + dx, y + dy) for x, y in those for dx in (-1, 0, 1) for dy in (-1, 0, 1)}
        return len(these - near) / len(these)

    return max(share(ink(first), ink(second)), share(ink(second), ink(first)))


def console_fonts():
    return debian.data("console-setup-linux") / "usr/share/consolefonts"


def console_font(name):
    return (console_fonts() / f"{name}.psf.gz").read_bytes()


def psf_size(packed):
    data = gzip.decompress(packed)
    return struct.unpack_from("<II", data, 24)[::-1] if data[:4] == PSF2_MAGIC else (8, data[3])


def psf_glyphs(data):
    """Return {code point: rows of text art} for a PSF font."""
    data = gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data
    if data.startswith(PSF2_MAGIC):
        start, _, count, size, height, width = struct.unpack_from("<6I", data, 8)
        entries = [entry.split(b"\xfe")[0].decode()
                   for entry in data[start + count * size:].split(b"\xff")]
    else:
        start, count, size, height, width = 4, 512 if data[2] & 1 else 256, data[3], data[3], 8
        entries = [entry.split("\ufffe")[0]
                   for entry in data[start + count * size:].decode("utf-16-le").split("\uffff")]
    return {ord(c): glyph_art(data[start + glyph * size:start + (glyph + 1) * size], width, height)
            for glyph, entry in enumerate(entries[:count]) for c in entry}


def glyph_art(lines, width, height):
    """Return rows of text art for lines of pixels that are padded to bytes."""
    bits = f"{int.from_bytes(lines, 'big'):0{8 * len(lines)}b}".replace("0", ".").replace("1", "#")
    return [bits[start:start + width] for start in range(0, len(bits), len(bits) // height)]


@functools.cache
def unifont():
    """Return {character: its 16 lines of 1 or 2 bytes}."""
    need("unifont")
    return {chr(int(c, 16)): bytes.fromhex(lines)
            for c, lines in (line.split(":") for line in UNIFONT.read_text().split())}


def bdf(glyphs):
    """A BDF file of {character: Glass}, all of one height, with two lines below the baseline."""
    height = next(iter(glyphs.values())).height
    lines = ["STARTFONT 2.1", "FONT sample", f"SIZE {height} 72 72",
             f"FONTBOUNDINGBOX 16 {height} 0 -2", "STARTPROPERTIES 5", f"PIXEL_SIZE {height}",
             f"FONT_ASCENT {height - 2}", "FONT_DESCENT 2", 'CHARSET_REGISTRY "ISO10646"',
             'CHARSET_ENCODING "1"', "ENDPROPERTIES", f"CHARS {len(glyphs)}"]
    for c, glyph in glyphs.items():
        lines += [f"STARTCHAR u{ord(c)}", f"ENCODING {ord(c)}", "SWIDTH 500 0",
                  f"DWIDTH {glyph.width} 0", f"BBX {glyph.width} {height} 0 -2", "BITMAP",
                  glyph.image().tobytes().hex("\n", -(-glyph.width // 8)), "ENDCHAR"]
    return "\n".join([*lines, "ENDFONT", ""]).encode()


def qr_code(text, *options):
    need("qrencode")
    return subprocess.run(["qrencode", "-o", "-", *options, text], check=True,
                          stdout=subprocess.PIPE).stdout


def scan(glass):
    """What a phone reads from the glass, which has a dark frame."""
    need("zbar-tools")
    framed = placed(glass, glass.width + 16, glass.height + 16)
    return subprocess.run(["zbarimg", "--quiet", "--raw", "--nodbus", "png:-"], capture_output=True,
                          input=encode(framed.image(4), "PNG")).stdout.decode().rstrip("\n")


def psf2(table, height=8, width=8, count=None):
    """A PSF 2 file of random glyphs; `table` has each one's entry, or is None."""
    count = len(table) if count is None else count
    size = height * -(-width // 8)
    return (PSF2_MAGIC + struct.pack("<7I", 0, 32, table is not None, count, size, height, width)
            + random.Random(1).randbytes(count * size)
            + b"".join(entry + b"\xff" for entry in table or ()))
