# SPDX-License-Identifier: GPL-2.0-only
"""The board's command line: python3 -m board, with tests/ on PYTHONPATH."""
import argparse
import sys

from . import debian, kernels, runner
from .host import SetupError
from .link import GuestLost


def parse():
    parser = argparse.ArgumentParser(prog="python3 -m board")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    kdir = commands.add_parser("kdir", help="print a KDIR for building modules")
    kdir.add_argument("series", choices=kernels.SERIES)
    kdir.add_argument("arch", choices=kernels.ARCHES)
    kdir.set_defaults(run=lambda args: print(kernels.kdir(args.series, args.arch)))

    source = commands.add_parser("source", help="print the directory of Linux 6.12's source")
    source.set_defaults(run=lambda args: print(debian.kernel_source()))

    test = commands.add_parser("test", help="run the host tests, and the guest's on each kernel")
    test.add_argument("--debug", action="store_true", help="run the guest's on the debug kernel")
    test.add_argument("options", nargs="*", metavar="-- PYTEST_OPTION")
    test.set_defaults(run=lambda args: runner.main(args.debug, args.options))
    return parser.parse_args()


def main():
    args = parse()
    try:
        return args.run(args)
    except (SetupError, GuestLost) as error:
        return f"board: {error}"
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
