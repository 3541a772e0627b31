# SPDX-License-Identifier: GPL-2.0-only
"""Draws a model's glass for people: as lines for a terminal, and as a picture of an OLED."""
from .host import need

LIT, UNLIT, GLASS, BEZEL = "#a8e6ff", "#0b1016", "#04060a", "#262b33"
# Braille's dots, by bit
DOTS = ((0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3))


def braille(glass):
    """Lines with 2x4 pixels to a character, and a frame that is open at the top to save a line."""
    def cell(x, y):
        return chr(0x2800 + sum(glass[x + dx, y + dy] << bit for bit, (dx, dy) in enumerate(DOTS)))

    lines = ["".join(cell(x, y) for x in range(0, glass.width, 2))
             for y in range(0, glass.height, 4)]
    return [*(f"│{line}│" for line in lines), f"└{'─' * len(lines[0])}┘"]


def lines(glass, columns, rows):
    """The best drawing that fits: in half blocks, in Braille, or cut short."""
    if glass.width + 2 <= columns and glass.height // 2 + 2 <= rows:
        return glass.blocks()
    return [line[:columns] for line in braille(glass)[:max(rows, 0)]]


def save(glass, path, scale=4):
    """Write a PNG in which each pixel is `scale` wide, with a gap round it."""
    need("python3-pil")
    from PIL import Image, ImageDraw

    margin = 4 * scale
    size = (glass.width * scale + 2 * margin - 1, glass.height * scale + 2 * margin - 1)
    image = Image.new("RGBA", size)
    draw = ImageDraw.Draw(image)
    draw.rounded_rectangle((0, 0, size[0] - 1, size[1] - 1), 2 * scale, GLASS, BEZEL, scale)
    side = scale - 2 if scale > 2 else scale - 1
    for y in range(glass.height):
        for x in range(glass.width):
            left, top = margin + x * scale, margin + y * scale
            draw.rectangle((left, top, left + side, top + side), LIT if glass[x, y] else UNLIT)
    image.save(path, "PNG", optimize=True)
