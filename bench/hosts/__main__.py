"""Runs a model in each host, on its usual generator and on rvcore. It fails if any is at fault."""

import argparse
import importlib
import subprocess
import sys
from importlib import metadata

from bench.hosts.compare import compare

HOSTS = "arch", "ciw", "covasim", "dask", "mesa", "pymc", "salabim", "simpy", "sklearn", "starsim"
ROW = "{:<24}{:>9}{:>9}{:>7}{:>13}{:>9}  {}"


def run(name: str) -> bool:
    host = importlib.import_module(f"bench.hosts.{name}")
    versions = ", ".join(f"{package} {metadata.version(package)}" for package in host.PACKAGES)
    passed = True
    for model in host.MODELS:
        found = compare(model)
        times = f"{found.theirs:.3f}", f"{found.ours:.3f}", f"{found.ratio:.2f}"
        spread = "{:.2f} - {:.2f}".format(*found.quartiles)
        print(ROW.format(model.name, *times, spread, f"{found.pvalue:.2g}", versions), flush=True)
        for fault in found.faults:
            print(f"  FAILED: {fault}", flush=True)
            passed = False
    return passed


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m bench.hosts", description=__doc__)
    parser.add_argument("hosts", nargs="*", help=f"any of {', '.join(HOSTS)}; all by default")
    parser.add_argument("--child", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    names = arguments.hosts or HOSTS
    for name in names:
        if name not in HOSTS:
            parser.error(f"a host must be one of {', '.join(HOSTS)}, got {name!r}")
    if arguments.child:
        sys.exit(not all(map(run, names)))

    print("Times are seconds for a whole run. A ratio under 1 means that rvcore is faster.")
    print(ROW.format("", "usual", "rvcore", "ratio", "quartiles", "least p", ""), flush=True)
    # Each has a process to itself, since hosts keep global state.
    command = [sys.executable, "-m", "bench.hosts", "--child"]
    failed = [name for name in names if subprocess.run([*command, name]).returncode]
    sys.exit(f"failed: {', '.join(failed)}" if failed else 0)


if __name__ == "__main__":
    main()
