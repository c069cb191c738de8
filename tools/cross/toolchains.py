"""Builds the kernels and replay.c with each compiler. A warning is an error."""

import os
import platform
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from tools import kernel_build

FOLDER = Path("build/cross")
DRIVER = Path(__file__).with_name("replay.c")


class Toolchain(NamedTuple):
    compiler: str
    cpu: str
    # What a command starts with to run the program here, or None if it is only built.
    runner: tuple[str, ...] | None = ()
    flags: tuple[str, ...] = ()


_HERE = platform.machine()
_OTHER = "x86_64" if _HERE == "aarch64" else "aarch64"
TOOLCHAINS = {
    "gcc": Toolchain("gcc", _HERE),
    "clang": Toolchain("clang", _HERE),
    _OTHER: Toolchain(f"{_OTHER}-linux-gnu-gcc", _OTHER, (f"qemu-{_OTHER}",), ("-static",)),
    "mingw": Toolchain("x86_64-w64-mingw32-gcc", "x86_64", None, ("-O0",)),
}


def build(name: str) -> Path:
    """The program, with every instruction set of its CPU. Objects that are fresh are kept."""
    toolchain, folder = TOOLCHAINS[name], FOLDER / name
    kernel_build.write_export_list(folder)
    flags = kernel_build.isa_flags(toolchain.cpu)

    def command(isa: str) -> list[str]:
        includes = f"-I{kernel_build.C_ROOT}", f"-I{folder}"
        return [toolchain.compiler, *flags[isa], *toolchain.flags, "-Werror", *includes]

    def compile_one(job: tuple[str, Path]) -> Path | None:
        isa, source = job
        built = folder / isa / source.relative_to(kernel_build.C_ROOT).with_suffix(".o")
        built.parent.mkdir(parents=True, exist_ok=True)
        stale = kernel_build.is_stale(built, source, folder)
        failed = stale and subprocess.run([*command(isa), "-c", source, "-o", built]).returncode
        return None if failed else built

    jobs = [(isa, source) for isa in flags for source in kernel_build.sources(isa)]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        objects = list(pool.map(compile_one, jobs))
    if None in objects:
        raise SystemExit(f"{name}: {objects.count(None)} of {len(jobs)} compilations failed")
    program = folder / "replay.exe"
    subprocess.run([*command("baseline"), DRIVER, *objects, "-lm", "-o", program], check=True)
    return program
