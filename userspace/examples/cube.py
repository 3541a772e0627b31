#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Spins a cube that Pillow draws. Usage: cube.py [FRAMES]"""
import array
import fcntl
import itertools
import math
import os
import struct
import sys
import time

from PIL import Image, ImageDraw

GET_INFO, PUT_RECT = 0x803070C0, 0x401870C6  # from ssd1306_chr.h
CORNERS = list(itertools.product((-1, 1), repeat=3))
EDGES = [(a, b) for a, b in itertools.combinations(CORNERS, 2) if math.dist(a, b) == 2]


def project(corner: tuple[int, ...], angle: float) -> tuple[int, int]:
    x, y, z = corner
    u, depth = x * math.cos(angle) - z * math.sin(angle), x * math.sin(angle) + z * math.cos(angle)
    unit = min(width, height) * 0.27
    return round(width / 2 + u * unit), round(height / 2 + (0.9 * y + 0.44 * depth) * unit)


with open(os.environ.get("SSD1306_DEVICE", "/dev/ssd1306"), "r+b", buffering=0) as panel:
    width, height = struct.unpack_from("16xHH", fcntl.ioctl(panel, GET_INFO, bytes(48)))
    for frame in range(int(sys.argv[1])) if sys.argv[1:] else itertools.count():
        image = Image.new("1", (width, height))
        for edge in EDGES:
            ImageDraw.Draw(image).line([project(end, 0.5 + frame / 20) for end in edge], fill=1)

        # Pillow's one-bit layout is the one that PUT_RECT takes.
        pixels = array.array("B", image.tobytes())
        address, size = pixels.buffer_info()
        fcntl.ioctl(panel, PUT_RECT, struct.pack("4H2IQ", 0, 0, width, height, size, 0, address))
        time.sleep(1 / 30)
