# SPDX-License-Identifier: GPL-2.0-only
"""Proves the simulated adapter and its faults with clients from elsewhere: i2c-tools, i2c-dev."""
import errno
import struct

import pytest

from support import model, sim
from support.board import tree

I2C_SLAVE, I2C_FUNCS, I2C_FUNC_I2C = 0x0703, 0x0705, 1
LIGHT = bytes.fromhex("00 8d14 a1 c8 af")
HOME = bytes.fromhex("00 b0 00 10")
NOP = b"\x00\xe3"

NAMED = tree('thing@3d { compatible = "test,thing"; reg = <0x3d>; };')


def client(board, bus, address=0x3c):
    file = board.open(bus.device)
    file.ioctl(I2C_SLAVE, address)
    return file


def error_of(call, *args):
    try:
        call(*args)
    except OSError as error:
        return error.errno
    return 0


def payloads(messages):
    return [message.data for message in messages]


@pytest.fixture
def bus(board):
    return sim.Bus(board)


@pytest.fixture
def chip(bus):
    return bus.chips[0x3c]


@pytest.fixture
def file(board, bus):
    return client(board, bus)


def test_i2c_tools_find_the_chip_and_light_its_noise(board, bus, chip):
    table = board.sh(f"i2cdetect -y -r {bus.number}").out.splitlines()[1:]
    assert [cell for row in table for cell in row.split()[1:] if cell != "--"] == ["3c"]
    assert chip.glass().lit() == 0

    board.sh(f"i2cset -y {bus.number} 0x3c 0x00 0xAE 0xD5 0x80 0xA8 0x3F 0xD3 0x00 0x40 0x8D 0x14 "
             "0x20 0x00 0xA1 0xC8 0xDA 0x12 0x81 0xCF 0xD9 0xF1 0xDB 0x40 0xA4 0xA6 0x2E 0xAF i")
    assert chip.glass() == model.Glass.from_pages(chip.ram()).mirrored()
    assert 3700 < chip.glass().lit() < 4500
    assert chip.state().contrast == 0xcf


def test_every_module_behaves_as_on_the_host(board):
    bus = sim.Bus(board, chips=dict(enumerate(model.MODULES, 0x10)))
    for address, name in enumerate(model.MODULES, 0x10):
        guest, host = bus.chips[address], model.Chip(name)
        messages = [b"\x21", b"\x81"] if "ht16k33" in name else [LIGHT + b"\xad\x30", b"\x40abc"]
        with client(board, bus, address) as file:
            for message in messages:
                file.write(message)
                host.write(message)
        assert guest.glass() == host.glass()
        assert guest.state().items() >= host.state().items()
        assert guest.violations() == host.violations()


def test_a_tree_gets_its_children_only_while_it_has_an_adapter(board):
    def devices():
        return board.sh("ls /sys/bus/i2c/devices").out.split()

    bus = sim.Bus(board, NAMED, start=False)
    assert devices() == []
    for _ in range(2):
        bus.start()
        assert board.read(f"{bus.sysfs(0x3d)}/name") == b"thing\n"
        bus.remove()
        assert devices() == []
    assert error_of(sim.Bus, board, NAMED) == errno.EBUSY


def test_buses_and_chips_are_apart_and_outlive_the_adapter(board):
    first = sim.Bus(board, chips={0x3c: "ssd1306-128x64", 0x3d: "ssd1306-128x64"})
    second = sim.Bus(board)
    with client(board, first, 0x3d) as file:
        file.write(LIGHT)
    first.remove()
    chips = first.displays + second.displays
    assert [bool(chip.glass().lit()) for chip in chips] == [False, True, False]
    assert [payloads(chip.wire()) for chip in chips] == [[], [LIGHT], []]


def test_wire_log_and_counters(board, bus, chip):
    before = board.now()
    board.sh(f"i2ctransfer -y {bus.number} w3@0x3c 0 0x81 9 r1; ! i2cget -y {bus.number} 0x3d")
    messages = bus.wire()
    assert [message._replace(time=0) for message in messages] == [
        (0x3c, False, b"\x00\x81\x09", 0, 0, 0, 2),
        (0x3c, True, b"\x43", 0, 0, 1, 2),
        (0x3d, True, b"", errno.ENXIO, 0, 0, 1)]
    assert before < messages[0].time < messages[2].time < board.now()
    assert chip.wire() == messages[:2]
    assert bus.wire() == chip.wire() == []
    assert bus.counters() == dict(bytes=7, messages=3, reads=2, failures=1, longest=3, refused=0,
                                  injected=0, busy_ns=0)
    assert chip.counters() == dict(bytes=6, messages=2, reads=1, failures=0, longest=3)
    bus.clear_counters()
    assert not any(bus.counters().values()) and not any(chip.counters().values())


def test_a_full_log_keeps_the_newest_and_says_so(board):
    bus = sim.Bus(board, log_size=50)
    file = client(board, bus)
    for contrast in range(5):
        file.write(bytes([0, 0x81, contrast]))
    with pytest.raises(sim.Overflow) as overflow:
        bus.wire()
    assert overflow.value.lost == 3
    assert payloads(overflow.value.records) == [b"\x00\x81\x03", b"\x00\x81\x04"]


def test_history_holds_each_distinct_glass(chip, file):
    chip.record()
    for message in LIGHT, NOP, b"\x00\xa7", b"\x00\xa6":
        file.write(message)
    noise = chip.glass()
    assert chip.history() == [model.Glass(128, 64), noise, noise.inverted(), noise]
    file.write(NOP)
    assert chip.history() == [noise]


def test_reset_reports_what_was_neither_taken_nor_permitted(board, chip, file):
    file.write(b"\x00\xff")
    assert [violation.kind for violation in chip.violations()] == ["opcode"]
    chip.permit("argument")
    file.write(b"\x00\xd9\x00\xfe")
    file.close()
    assert sim.reset(board) == ["ssd1306 at 0x3c: opcode: the ssd1306 has no command FE"]


@pytest.mark.parametrize("delivered, contrast, pending", [(False, 0x7f, 1), (True, 9, 0)])
def test_a_planned_fault_cuts_one_message(bus, chip, file, delivered, contrast, pending):
    message = b"\x00\x81\x09\xa7"
    bus.fail(message=1, byte=2, error=errno.EREMOTEIO, delivered=delivered)
    assert [error_of(file.write, m) for m in (NOP, message)] == [0, errno.EREMOTEIO]
    state = chip.state()
    assert (state.contrast, state.pending, state.inverse) == (contrast, pending, 0)
    assert payloads(chip.wire()) == [NOP, message[:2 + delivered]]
    assert file.write(NOP) == 2


def test_consecutive_faults_and_a_short_count(board, bus, file):
    bus.fail(count=2)
    assert [error_of(file.write, NOP) for _ in range(3)] == [errno.EIO, errno.EIO, 0]
    bus.fail(error=sim.SHORT)
    assert file.write(NOP) == 0
    assert bus.counters().injected == 3


def test_random_faults_follow_their_seed_rate_and_limit(board, bus, file):
    def run(**options):
        bus.fail_randomly(0.25, **options)
        with board.batch(check=False):
            for _ in range(200):
                file.write(b"\x00\xe3\xe3")
        return [(message.error, len(message.data)) for message in bus.wire()]

    results = run(seed=7)
    faults = [result for result in results if result[0]]
    assert 30 < len(faults) == bus.counters().injected < 70
    assert {error for error, _ in faults} == set(sim.ERRORS)
    assert {length for _, length in faults} == {0, 1, 2, 3}
    assert run(seed=7) == results != run(seed=8)
    assert [error for error, _ in run(errors=[errno.EIO], limit=5) if error] == [errno.EIO] * 5
    bus.fail_randomly(1)
    bus.heal()
    assert file.write(NOP) == 2


def test_the_core_replays_a_transfer_after_eagain(board):
    bus = sim.Bus(board, retries=3)
    file = client(board, bus)
    file.write(HOME)
    bus.fail(byte=3, error=errno.EAGAIN)
    assert file.write(b"\x40abc") == 4
    assert bus.chips[0x3c].ram()[:5] == b"ababc"


def test_an_unplugged_chip_comes_back_power_cycled(chip, file):
    file.write(LIGHT)
    ram = chip.ram()
    chip.unplug(errno.ETIMEDOUT)
    assert error_of(file.write, LIGHT) == errno.ETIMEDOUT
    assert chip.glass().lit() == 0
    chip.plug()
    assert file.read(1) == b"\x43"
    assert chip.ram() != ram


def test_silent_faults_leave_no_trace_on_the_wire(chip, file):
    file.write(LIGHT)
    noise = chip.glass()
    chip.wire()
    chip.inject(b"\x00\xa7\xff")
    assert chip.glass() == noise.inverted()
    chip.inject(b"\x00\xa6")
    chip.flip(page=1, seg=127, mask=0x04)
    assert chip.glass() == model.Glass(128, 64, lambda x, y: noise[x, y] ^ ((x, y) == (0, 10)))
    chip.power_cycle()
    assert chip.glass().lit() == 0
    assert chip.wire() == chip.violations() == []


def test_frames_step_the_hardware_scroll(chip, file):
    ram = chip.ram()
    file.write(LIGHT + bytes.fromhex("27 00 00 07 00 00 ff 2f"))
    chip.run_frames(6)
    assert chip.ram() == ram[3:128] + ram[:3] + ram[128:]


def test_the_status_byte_is_honest_or_stuck(chip, file):
    chip.stick(0xff)
    assert file.read(1) == b"\xff"
    chip.stick(None)
    assert file.read(1) == b"\x43"
    file.write(LIGHT)
    assert file.read(1) == b"\x03"


@pytest.mark.parametrize("options, length, error, pieces", [
    (dict(max_write=16), 16, 0, [16]),
    (dict(max_write=16), 17, errno.EOPNOTSUPP, []),
    (dict(bridge="cp2112"), 61, 0, [61]),
    (dict(bridge="cp2112"), 62, errno.EINVAL, []),
    (dict(bridge="cp2112"), 1025, 0, [1]),
    (dict(bridge="ft260"), 60, 0, [60]),
    (dict(bridge="ft260"), 129, 0, [60, 60, 9]),
    (dict(smbus="block"), 2, errno.EOPNOTSUPP, []),
])
def test_length_limits(board, options, length, error, pieces):
    bus = sim.Bus(board, **options)
    assert error_of(client(board, bus).write, bytes(length)) == error
    assert [len(message.data) for message in bus.wire()] == pieces


@pytest.mark.parametrize("options, name", [
    (dict(bridge="cp2112"), "CP2112 SMBus Bridge"),
    (dict(bridge="ft260", name="any name"), "any name"),
])
def test_a_bridge_has_a_name_and_joins_only_a_write_to_a_read(board, options, name):
    bus = sim.Bus(board, **options)
    assert board.read(f"/sys/bus/i2c/devices/i2c-{bus.number}/name").decode().startswith(name)
    transfer = f"i2ctransfer -y {bus.number} w1@0x3c 0"
    assert board.sh(f"{transfer} r1 && ! {transfer} w1 0").out == "0x43\n"
    assert bus.counters().refused == 1


@pytest.mark.parametrize("smbus, block", [("block", [b"\x00\x81\x09"]), ("byte", [])])
def test_smbus_only(board, smbus, block):
    bus = sim.Bus(board, smbus=smbus)
    assert not struct.unpack("<I", client(board, bus).ioctl(I2C_FUNCS, bytes(4)))[0] & I2C_FUNC_I2C
    target = f"-y {bus.number} 0x3c"
    out = board.sh(f"i2cset {target} 0 0x81 9 i; i2cset {target} 0 0xaf; i2cset {target} 0 c;"
                   f"i2cget {target}; i2cget {target} 0").out
    assert out.split() == ["0x03", "0x03"]
    assert payloads(bus.wire()) == [*block, b"\x00\xaf", b"\x00", b"\x03", b"\x00", b"\x03"]


def test_no_reads(board):
    file = client(board, sim.Bus(board, reads=False))
    assert (error_of(file.read, 1), error_of(file.write, NOP)) == (errno.EOPNOTSUPP, 0)


def test_a_clocked_bus_takes_nine_bits_a_byte(board):
    file = client(board, sim.Bus(board, hz=100_000))
    with board.batch():
        write = file.write(bytes(1025))
    assert write.seconds >= 1026 * 9 / 100_000


def test_the_gate_holds_a_transfer_until_it_is_released(board, bus, chip, file):
    bus.hold(after=1)
    with board.batch(background=True) as writes:
        file.write(NOP)
        file.write(LIGHT)
    board.wait_for(bus.held, 5)
    assert writes.running() and payloads(chip.wire()) == [NOP]
    bus.release()
    writes.wait()
    assert not bus.held() and payloads(chip.wire()) == [LIGHT]


def test_removal_waits_for_a_held_transfer(board, bus, chip):
    bus.hold()
    writer = board.spawn(f"i2cset -y {bus.number} 0x3c 0 0xaf")
    board.wait_for(bus.held, 5)
    removal = bus.remove(wait=False)
    board.sleep(0.1)
    assert removal.running()
    bus.release()
    assert (writer.wait().status, removal.wait().status, chip.state().on) == (0, 0, 1)
