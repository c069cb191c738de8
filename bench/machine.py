"""The conditions of a run: hardware, versions, and the floor that no sampler can get under."""

import importlib
import os
import platform
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import TypedDict

from bench.contestants import LIBRARIES, entries, why_missing
from bench.race import Case, race

FLOOR_SIZE = 100_000


class Conditions(TypedDict):
    cpu: str
    cores: int | None
    system: str
    simd_level: str
    versions: dict[str, str]
    missing: dict[str, str]
    floor_size: int
    floor_ns: float


def describe(floor_size: int) -> Conditions:
    missing = {name: reason for name in LIBRARIES if (reason := why_missing(name))}
    versions = {name: _version(name) for name in LIBRARIES if name not in missing}
    if find_spec("numba"):
        versions["numba"] = _version("numba")
    fill = Case("floor", floor_size, entries("numpy", "np.empty(n).fill(1.0)", n=floor_size))
    return Conditions(
        cpu=_cpu(),
        cores=os.cpu_count(),
        system=f"{platform.system()} {platform.machine()}",
        simd_level=importlib.import_module("rvcore").simd_level(),
        versions={"python": platform.python_version(), **versions},
        missing=missing,
        floor_size=floor_size,
        floor_ns=race(fill).timings[0].ns,
    )


def description(conditions: Conditions) -> str:
    versions = ", ".join(f"{name} {version}" for name, version in conditions["versions"].items())
    lines = [
        "machine   {cpu}, {cores} cores, {system}".format_map(conditions),
        "simd      {simd_level}".format_map(conditions),
        f"versions  {versions}",
        *(f"left out  {name} {reason}" for name, reason in conditions["missing"].items()),
        "floor     {floor_ns:.2f} ns a value to allocate {floor_size:,} doubles and fill them "
        "with a constant".format_map(conditions),
    ]
    return "\n".join(lines)


def heading(conditions: Conditions) -> str:
    lines = [
        description(conditions),
        "",
        "Times are ns a value: one thread, best round, allocation included.",
        "Ratios say how many times as fast rvcore is; ! marks a loss.",
        "A column in (brackets) is shown for comparison, and is not counted.",
    ]
    return "\n".join(lines)


def _version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:  # built in place, on PYTHONPATH
        return str(getattr(importlib.import_module(name), "__version__", "unknown"))


def _cpu() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    if cpuinfo.exists():
        for line in cpuinfo.read_text().splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
