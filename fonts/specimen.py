# SPDX-License-Identifier: GPL-2.0-only
"""Draws a font's specimen sheet: every glyph, and below them a few screens of text."""

from pathlib import Path

from PIL import Image

from fonts.art import Font

PANEL_WIDTH, PANEL_HEIGHT = 128, 64
GAP = 6
SCREENS_PER_ROW = 3
GLYPH_PITCH = 10
ZOOM = 2
PAPER, DARK, LIT = (48, 52, 60), (0, 0, 0), (225, 240, 255)

SCREENS = (
    ("Sphinx of black", "quartz, judge my", "vow! PACK MY BOX", "WITH FIVE DOZEN",
     "LIQUOR JUGS.", "0123456789 0O 5S", "1lI| 2Z 8B rn m", "if (a[i]) {b++;}"),
    ("Où est le cœur", "de l’été, Noël ?", "À côté, garçon.", "Größe: Öl, Übung",
     "¿Mañana? ¡Sí!", "São João, Århus", "“9,50 €” ½ £ ¥ ©", "4.7kΩ ±1% 10µF"),
    ("╭─ Boiler ─────╮", "│ 21.5°C ↑ ● ✓ │", "│ 1.8bar ↓ ○ ✗ │", "├──────┬───────┤",
     "│███▌░░│▁▂▃▅▇▆▄│", "└──────┴───────┘", "▶ 3 ≤ π ≠ 4 ≥ x", "◀ ▲ ▼ ◆ ■ □ ← →"),
    ("Łódź, Dvořák", "İzmir, București", "Győr, Liepāja", "Zażółć gęślą", "jaźń. Příliš",
     "žluťoučký kůň", "Ħamrun, Ľubovňa", "Įlanka, Đakovo"),
    ("Съешь ещё этих", "мягких булок", "Καλημέρα κόσμε,", "ώρα για ψάρεμα", "Їжак, ґанок, ў",
     "Љубав, ђак, џеп", "Қазақ әліпбиі", "ЖДЁМ ΘΑΛΑΣΣΑ"),
    ("╔══════╦═══════╗", "║☀ 24°C║🔋 87% 📶║", "╚══════╩═══════╝", "⏮ ▶ ⏸ ■ ⏭ ♫ 3:07",
     "☁ 🌧 🌨 ❄ 🌡 💧 ↗ ↘", "┏━━━━━━━━━━━━━━┓", "┃⚠ CO₂ 1200 ★ ♥┃", "┗━━━━━━━━━━━━━━┛"),
)


def _text(font: Font, lines: tuple[str, ...], width: int, height: int) -> Image.Image:
    image = Image.new("RGB", (width, height), DARK)
    for row, line in enumerate(lines):
        for column, character in enumerate(line):
            glyph = font[ord(character)]
            for y, pixels in enumerate(glyph):
                for x, pixel in enumerate(pixels):
                    if pixel == "#":
                        image.putpixel((column * len(pixels) + x, row * len(glyph) + y), LIT)
    return image


def save(font: Font, path: Path) -> None:
    """Writes the sheet as a PNG."""
    cell_width, cell_height = len(font[0x20][0]), len(font[0x20])
    width = SCREENS_PER_ROW * (PANEL_WIDTH + GAP) + GAP
    per_row, row_pitch = (width - GAP) // GLYPH_PITCH, cell_height + 2
    top = -(-len(font) // per_row) * row_pitch + 2 * GAP
    sheet = Image.new("RGB", (width, top + len(SCREENS) // SCREENS_PER_ROW * (PANEL_HEIGHT + GAP)),
                      PAPER)
    for index, codepoint in enumerate(sorted(font)):
        row, column = divmod(index, per_row)
        sheet.paste(_text(font, (chr(codepoint),), cell_width, cell_height),
                    (GAP + column * GLYPH_PITCH, GAP + row * row_pitch))
    for index, lines in enumerate(SCREENS):
        row, column = divmod(index, SCREENS_PER_ROW)
        sheet.paste(_text(font, lines[:PANEL_HEIGHT // cell_height], PANEL_WIDTH, PANEL_HEIGHT),
                    (GAP + column * (PANEL_WIDTH + GAP), top + row * (PANEL_HEIGHT + GAP)))
    path.parent.mkdir(parents=True, exist_ok=True)
    sheet.resize((sheet.width * ZOOM, sheet.height * ZOOM), Image.Resampling.NEAREST).save(path)
