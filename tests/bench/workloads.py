# SPDX-License-Identifier: GPL-2.0-only
"""What the benchmark draws, on 128x64 glass. The first update of each sets the scene."""
import math
import random
from typing import NamedTuple

from support.model import Glass
from support.screen import screen


class Update(NamedTuple):
    picture: Glass
    text: str = ""      # what we are sent; if none, the picture goes to the sysfs buffer


def hello():
    return [Update(screen(""), "\f"), Update(screen("Hello, world"), "Hello, world\n")]


def clock():
    for second in range(61):
        time = "12:{:02}:{:02}".format(*divmod(second, 60))
        yield Update(screen(f"\n\n\n    {time}"), ("" if second else "\f") + f"\x1b[4;5H{time}")


def status():
    rng = random.Random(1)
    for second in range(61):
        cpu, degrees, tenths, rate = (rng.randint(*span)
                                      for span in ((3, 40), (47, 49), (0, 9), (0, 999)))
        text = "\n".join(["beaglebone", "192.0.2.10",
                          "up 3d 04:{:02}:{:02}".format(*divmod(second, 60)), f"cpu  {cpu:3}%",
                          f"mem  {210 + second // 7}/512M", f"temp  {degrees}.{tenths}C",
                          "disk  61%", f"rx {rate:5} kB/s"])
        yield Update(screen(text), f"\f{text}\n")


def log():
    rng = random.Random(2)
    events = "eth0 up,dhcp ok,ntp sync,door open,pump on,pump off,ssh login,low batt".split(",")
    lines = [f"{8 + n // 20:02}:{3 * n % 60:02} {rng.choice(events)}\n" for n in range(108)]
    for end in range(8, len(lines) + 1):
        tail = "".join(lines[end - 8:end])
        yield Update(screen(tail), lines[end - 1] if end > 8 else "\f" + tail)


def sprites():
    """Two balls, 16 pixels across, that bounce off the edges."""
    def bounce(distance, room):
        return abs((distance + room) % (2 * room) - room)

    for t in range(101):
        centres = [(bounce(x, 112) + 7.5, bounce(y, 48) + 7.5)
                   for x, y in ((2 * t, t), (112 + 3 * t, 20 + 2 * t))]
        yield Update(Glass(128, 64, lambda *at: any(math.dist(at, c) <= 8 for c in centres)))


def noise():
    rng = random.Random(3)
    return [Update(Glass.from_pages(rng.randbytes(1024))) for _ in range(21)]


def credits():
    """Text that glides up a pixel at a time."""
    roll = screen("\n".join(f"{n * 7919:x} {n ** 4}" for n in range(20, 36)), height=128)
    return [Update(roll.crop(0, top, 128, 64)) for top in range(41)]


def plot():
    """A curve that moves left a pixel at a time."""
    for t in range(41):
        heights = [round(32 + 20 * math.sin((x + t) / 9) + 9 * math.sin((x + t) / 4))
                   for x in range(128)]
        yield Update(Glass(128, 64, lambda x, y: y == heights[x]))


def stars():
    """Forty lone pixels, all new each time."""
    rng = random.Random(4)
    for _ in range(41):
        lit = {(rng.randrange(128), rng.randrange(64)) for _ in range(40)}
        yield Update(Glass(128, 64, lambda *at: at in lit))


ALL = [hello, clock, status, log, sprites, noise, credits, plot, stars]
