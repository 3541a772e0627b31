# SPDX-License-Identifier: GPL-2.0-only
"""Runs the benchmark and prints its tables."""
import argparse
import sys

from support import rivals
from support.board import Board, SetupError
from support.board.host import BUILD, need, say

from . import chart, costs, wire, workloads


def compare(board):
    results = {}
    print("| workload | driver | bytes | messages | longest | a second at 100 kHz | at 400 kHz |")
    print("|---|---|--:|--:|--:|--:|--:|")
    for workload in workloads.ALL:
        name, updates = workload.__name__, list(workload())
        for driver in wire.DRIVERS:
            cost = results.setdefault(name, {})[driver] = wire.measure(board, driver, updates)
            print(f"| {name} | {driver} | {cost.bytes:.1f} | {cost.messages:.1f} | {cost.longest} "
                  f"| {cost.rate(100_000):.0f} | {cost.rate(400_000):.0f} |", flush=True)
    chart.save(results, BUILD / "wire-bytes.png")
    say(f"every update reached the glass; the chart is {BUILD / 'wire-bytes.png'}")


def profile(board):
    print("\n| what | cost |\n|---|---|")
    for measure in costs.ALL:
        for what, cost in measure(board):
            print(f"| {what} | {cost} |", flush=True)
        board.reset()


def main():
    parts = {"wire": compare, "costs": profile}
    parser = argparse.ArgumentParser(prog="python3 -m bench", description=__doc__)
    parser.add_argument("--only", choices=parts, help="run one of the two parts")
    only = parser.parse_args().only
    try:
        need("python3-pil")
        with Board(rivals.mainline.SERIES) as board:
            for part in [parts[only]] if only else parts.values():
                part(board)
    except SetupError as error:
        sys.exit(str(error))


main()
