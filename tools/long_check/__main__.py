"""The command line: pick laws and dieharder tests, run them, and exit with 1 if any failed."""

import argparse
import shutil
import sys

import numpy as np
import scipy

import rvcore as rv
from tools.long_check import dieharder, laws
from tools.long_check.cases import CASES, CONTROLS

# With fewer, the rarest bins are merged away and the serial test's normal limit is rough.
FEWEST_DRAWS = 10**5


def parse_arguments():
    parser = argparse.ArgumentParser(
        prog="python -m tools.long_check",
        description="Test the main laws against SciPy at length, and the words with dieharder.",
    )
    add = parser.add_argument
    add("--draws", metavar="N", type=int, default=laws.DRAWS, help="for each law; default: 10**9")
    add("--laws", metavar="TEXT", default="", help="the cases whose name holds this, or none")
    add(
        "--dieharder",
        metavar="TEST",
        nargs="+",
        default=["all"],
        help="all (the default), good, none, or numbers from `dieharder -l`; "
        "203:15 is test 203 with ntuple 15 alone",
    )
    add(
        "--words",
        metavar="SOURCE",
        nargs="+",
        choices=dieharder.SOURCES,
        default=["engine", "keys"],
        help="what dieharder reads: %(choices)s; default: engine keys",
    )
    arguments = parser.parse_args()
    if arguments.draws < FEWEST_DRAWS:
        parser.error(f"--draws must be at least {FEWEST_DRAWS}, got {arguments.draws}")
    cases = CASES + CONTROLS if arguments.draws >= laws.DRAWS else CASES
    if arguments.laws != "none" and not laws.matching(cases, arguments.laws):
        parser.error(f"--laws: no case's name holds {arguments.laws!r}")
    if arguments.dieharder == ["none"]:
        if arguments.laws == "none":
            parser.error("--laws none and --dieharder none leave nothing to check")
        arguments.runs = []
    elif not shutil.which("dieharder"):
        parser.error(
            "dieharder is not installed. Install it (on Debian: apt-get install dieharder), "
            "or check the laws alone with --dieharder none"
        )
    else:
        try:
            arguments.runs = dieharder.select(arguments.dieharder, dieharder.offered())
        except ValueError as error:
            parser.error(str(error))
    return arguments


def main():
    arguments = parse_arguments()
    print(
        f"rvcore {rv.__version__} on {rv.simd_level()}, "
        f"NumPy {np.__version__}, SciPy {scipy.__version__}"
    )
    failed = []
    if arguments.laws != "none":
        failed += laws.check(arguments.draws, arguments.laws)
    if arguments.runs:
        for source in arguments.words:
            failed += dieharder.check(arguments.runs, source)
    if failed:
        sys.exit(f"\nFAILED: {'; '.join(failed)}")
    print("\nNothing failed.")


if __name__ == "__main__":
    main()
