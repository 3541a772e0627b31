# SPDX-License-Identifier: GPL-2.0-only
"""Updates a second of a luma.oled script in the guest, with Python's own time."""
import pickle

from support import sim
from support.board import PANEL
from support.model import KINDS

from . import wire, workloads

FRAMES = 12
# Shows the pictures in /tmp/frames on each bus in turn. The first sets the scene.
SCRIPT = """
import pickle, sys, time
from PIL import Image
from luma.core.interface.serial import i2c
from luma.oled.device import ssd1306

for port in sys.argv[1:]:
    device = ssd1306(i2c(port=int(port)))
    device.persist = True
    for frames in pickle.load(open("/tmp/frames", "rb")):
        first, *images = (Image.frombytes("1", device.size, frame) for frame in frames)
        device.display(first)
        start = time.monotonic()
        for image in images:
            device.display(image)
        print(len(images) / (time.monotonic() - start))
"""


def compare(board):
    chosen = {workload.__name__: [update.picture for update in workload()][:FRAMES]
              for workload in (workloads.status, workloads.log, workloads.sprites, workloads.noise)}
    board.install("python3-luma.oled")
    board.load(health_check=0, proxy_bus=wire.PROXY_BUS)
    link = wire.LINKS["I2C"].options
    bare, ours = sim.Bus(board, permit=KINDS, **link), sim.Bus(board, PANEL, **link)
    board.write("/tmp/frames", pickle.dumps([[picture.image().tobytes() for picture in pictures]
                                             for pictures in chosen.values()]))
    rates = board.sh(f"python3 - {bare.number} {wire.PROXY_BUS}", stdin=SCRIPT,
                     timeout=1800).out.split()
    if not bare.chips[0x3c].glass() == ours.chips[0x3c].glass() == chosen["noise"][-1]:
        raise AssertionError("the script's last picture is not on the glass")

    print("\n| luma.oled's updates a second | bare chip | proxy |\n|---|--:|--:|")
    for name, alone, proxied in zip(chosen, rates, rates[len(chosen):]):
        print(f"| {name} | {float(alone):.1f} | {float(proxied):.1f} |", flush=True)
    board.reset()
