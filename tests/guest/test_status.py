# SPDX-License-Identifier: GPL-2.0-only
"""The status screen on each glass, and the address that it picks."""
import pytest

from support import sim
from abi import DEV
from support.board.rootfs import EXAMPLES
from support.screen import screen
from test_examples import STAGE

LONG = "192.168.100.200"
SCREENS = {
    "128x32": ["beaglebone      09:26", f"{LONG}  48°C", "Load ██████▊····  62%",
               "Mem  ███▊·······  35%"],
    "96x32": ["beaglebone 09:26", LONG, "Load 62%    48°C", "Mem  ██····  35%"],
    "96x16": ["beaglebone 09:26", LONG],
    "72x40": ["beaglebone", "192.168.100.", "200", "09:26   48°C", "L62%    M35%"],
    "64x48": ["beaglebone", "192.168.", "100.200", "09:26 48°C", "L███·· 62%", "M█▊··· 35%"],
    "64x32": ["beaglebone", "192.168.", "100.200", "L62%  M35%"],
}


def status(board, *network):
    """Runs it once on a staged machine that has a network of its own, and Docker's comes first."""
    board.modprobe("dummy", numdummies=0)
    links = [f"ip link add {name} type dummy; ip link set {name} up"
             for name in ("docker0", "eth0", "wlan0")]
    stage = [line for line in STAGE.splitlines() if not line.startswith(("ip ", "trap "))]
    script = [*stage, *links, "ip address add 172.17.0.1/16 dev docker0", *network,
              f"{EXAMPLES}/status.sh 1"]
    assert not board.sh("unshare -mnu sh -e", stdin="\n".join(script).encode()).err
    return board.read(DEV).decode().splitlines()


@pytest.mark.parametrize("size", SCREENS)
def test_it_fits_each_glass(board, size):
    bus = sim.Bus(board, chips={0x3c: f"ssd1306-{size}"})
    bus.new_device(f"ssd1306-{size}", 0x3c)
    status(board, f"ip address add {LONG}/24 dev eth0")
    assert bus.chips[0x3c].glass() == screen("\n".join(SCREENS[size]), *map(int, size.split("x")),
                                             font="5x7")


def test_it_shows_the_address_of_the_default_route(board, panel):
    both = ["ip address add 10.1.0.2/24 dev eth0", "ip address add 10.2.0.2/24 dev wlan0"]
    for network, address in [
            ([*both, "ip route add default via 10.1.0.1 metric 600",
              "ip route add default via 10.2.0.1 metric 100"], "10.2.0.2"),
            ([*both, "ip address add 10.1.0.9/24 dev eth0",
              "ip route add default via 10.1.0.1 src 10.1.0.9"], "10.1.0.9"),
            (["ip address add 2001:db8::5/64 dev wlan0", "ip -6 route add default dev wlan0"],
             "2001:db8::5"),
            ([], "no network")]:
        assert status(board, *network)[2] == f"{address:17}48°C"
