# SPDX-License-Identifier: GPL-2.0-only
"""Draws the time of each driver and workload as bars."""
from support.board.host import need

COLOURS = ["#0b6bcb", "#8a8f98", "#e0902f", "#c3c7cd", "#6fb1f0"]
BAR, GAP, LEFT, TOP, WIDTH = 13, 14, 80, 56, 620


def save(costs, path):
    """`costs` is {workload: {driver: Cost}}."""
    need("fonts-dejavu-core")
    from PIL import Image, ImageDraw, ImageFont

    drivers = list(next(iter(costs.values())))
    group = len(drivers) * BAR + GAP
    most = max(cost.ms for row in costs.values() for cost in row.values())
    image = Image.new("RGB", (LEFT + WIDTH + 60, TOP + len(costs) * group), "white")
    pen = ImageDraw.Draw(image)
    large, small = (ImageFont.truetype("DejaVuSans.ttf", size) for size in (14, 11))

    pen.text((LEFT, 8), "Milliseconds of I2C for one update (less is better)", "black", large)
    for i, (driver, colour) in enumerate(zip(drivers, COLOURS)):
        pen.rectangle((LEFT + 120 * i, 33, LEFT + 120 * i + 10, 43), colour)
        pen.text((LEFT + 120 * i + 16, 38), driver, "black", small, "lm")
    for row, (workload, results) in enumerate(costs.items()):
        top = TOP + row * group
        pen.text((LEFT - 10, top + (group - GAP) // 2), workload, "black", large, "rm")
        for i, (cost, colour) in enumerate(zip(results.values(), COLOURS)):
            y, end = top + i * BAR, LEFT + cost.ms / most * WIDTH
            pen.rectangle((LEFT, y, end, y + BAR - 3), colour)
            pen.text((end + 5, y + BAR // 2 - 1), f"{cost.ms:.1f}", "black", small, "lm")
    image.save(path, optimize=True)
