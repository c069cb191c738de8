"""Lists the vector passes that gcc leaves scalar, from its own report.

For another CPU, name its compiler: python -m tools.vectorised --compiler aarch64-linux-gnu-gcc
"""

import argparse
import os
import re
import subprocess
import tempfile
from pathlib import Path

from tools import kernel_build

PASS = re.compile(r"^;; Function (\w+_pass) ", re.MULTILINE)


def passes(compiler: str, flags: list[str], source: Path) -> dict[str, bool]:
    """Whether each of the file's passes has a vectorised loop."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report")
        command = [compiler, *flags, f"-I{kernel_build.C_ROOT}", "-S", "-o", os.devnull]
        subprocess.run([*command, f"-fdump-tree-vect-optimized={report}", source], check=True)
        text = report.read_text() if report.exists() else ""
    sections = re.split(r"(?=^;; Function )", text, flags=re.MULTILINE)
    return {found[1]: "loop vectorized" in s for s in sections if (found := PASS.match(s))}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="*", type=Path, help="default: every kernel")
    parser.add_argument("--compiler", default="gcc")
    arguments = parser.parse_args()
    target = subprocess.check_output([arguments.compiler, "-dumpmachine"], text=True)
    sources = arguments.sources or sorted(kernel_build.C_ROOT.glob("kernels/**/*.c"))
    for isa, flags in kernel_build.isa_flags(target).items():
        if isa == "baseline":
            continue
        found = {
            f"{source.name}: {name}": vectorised
            for source in sources
            for name, vectorised in passes(arguments.compiler, flags, source).items()
        }
        print(f"{isa}: {sum(found.values())} of {len(found)} passes vectorise")
        for name in (name for name, vectorised in found.items() if not vectorised):
            print(f"  scalar: {name}")


if __name__ == "__main__":
    main()
