"""What is compiled for each instruction set, and with which flags."""

import re
import subprocess
from functools import cache
from pathlib import Path

C_ROOT = Path("src/rvcore/_c")

# No contraction and no fast maths: every build must round alike. -fno-lto and /GL- undo link-time
# code generation, which some Pythons ask for and which would mix the instruction sets.
GNU_FLAGS = [
    *("-std=c11", "-O3", "-g0", "-Wall", "-Wextra", "-fvisibility=hidden"),
    *("-ffp-contract=off", "-fno-math-errno", "-fno-trapping-math", "-fno-strict-aliasing"),
    "-fno-lto",
]
MSVC_FLAGS = ["/std:c11", "/O2", "/fp:precise", "/GL-"]

_AVX2 = ["-mavx2", "-mfma", "-mbmi", "-mbmi2", "-mpopcnt"]
_AVX512 = ["-mavx512f", "-mavx512dq", "-mavx512bw", "-mavx512vl", "-mprefer-vector-width=512"]
# Tuning adds no instruction. This one replaces gathers by plain loads: AMD's gathers are slow, and
# so are Intel's from Skylake to Tiger Lake under the microcode that mends Downfall.
_GNU_ISA_FLAGS = {
    "avx2": [*_AVX2, "-mtune=znver2"],
    "avx512": [*_AVX2, *_AVX512, "-mtune=znver2"],
}
_MSVC_ISA_FLAGS = {"avx2": ["/arch:AVX2"], "avx512": ["/arch:AVX512"]}


def isa_flags(target: str, msvc: bool = False) -> dict[str, list[str]]:
    """The flags of each instruction set, for a platform name such as ``linux-x86_64``."""
    common, extra = (MSVC_FLAGS, _MSVC_ISA_FLAGS) if msvc else (GNU_FLAGS, _GNU_ISA_FLAGS)
    builds: dict[str, list[str]] = {"baseline": []}
    x86, arm = re.search("x86_64|amd64", target), re.search("aarch64|arm64", target)
    if x86 and arm:
        raise ValueError(f"the kernels are built for one architecture at a time, not {target!r}")
    if x86:
        builds |= extra
    elif arm:
        # NEON is always there, so the baseline is the scalar code that it must agree with.
        builds = {"baseline": [] if msvc else ["-fno-tree-vectorize"], "neon": []}
    return {isa: [*common, *flags, f"-DRV_ISA={isa}"] for isa, flags in builds.items()}


def native_isa(compiler: list[str], isas: list[str]) -> str:
    """The fastest of `isas` that this machine runs, as gcc or clang sees it."""
    if "avx2" not in isas:
        return isas[-1]
    command = [*compiler, "-march=native", "-dM", "-E", "-x", "c", "-"]
    macros = subprocess.run(command, input="", capture_output=True, text=True, check=True).stdout
    for isa, flags in reversed(_GNU_ISA_FLAGS.items()):
        if all(f"__{flag[2:].upper()}__" in macros for flag in flags if "=" not in flag):
            return isa
    return "baseline"


def jobs(flags: dict[str, list[str]], only: str | None) -> list[tuple[str, Path, list[str]]]:
    """The folder, source and flags of each object: for every instruction set, or `only` one."""
    if only is None:
        return [(isa, source, flags[isa]) for isa in flags for source in sources(isa)]
    choice = [f"-DRV_ONLY_BUILD=rv_isa_{only}", f"-DRV_ONLY_RANK={list(flags).index(only)}"]
    return [
        (f"only-{only}", source, flags["baseline"] + choice)
        if source.parent.name == "portable"
        else (only, source, flags[only])
        for source in sources("baseline")
    ]


def sources(isa: str) -> list[Path]:
    """The C files of one build. Those in portable/ are compiled once, with the baseline."""
    found = sorted(C_ROOT.rglob("*.c"))
    return [path for path in found if isa == "baseline" or path.parent.name != "portable"]


@cache
def included(source: Path) -> set[Path]:
    """The file, and every header of ours that it reaches."""
    names = re.findall(r'^#include "(.+\.h)"', source.read_text(encoding="utf-8"), re.MULTILINE)
    return {source}.union(*(included(C_ROOT / name) for name in names))


def is_stale(built: Path, source: Path, folder: Path) -> bool:
    inputs = {Path(__file__), *included(source)}
    if source.name == "isa.c":
        inputs.add(folder / "exports.inc")
    return not built.exists() or any(p.stat().st_mtime >= built.stat().st_mtime for p in inputs)


def exports() -> dict[str, str]:
    """The letters of each export's arguments, as _driver/prepared.pyx explains them."""
    pattern = re.compile(r'^RV_EXPORT(?:_ROUTINE)?\((\w+), "(\w*?)v?>', re.MULTILINE)
    texts = (path.read_text("utf-8") for path in sources("baseline"))
    return dict(sorted(found for text in texts for found in pattern.findall(text)))


def declared(macro: str) -> list[str]:
    texts = (path.read_text("utf-8") for path in sources("baseline"))
    return sorted(name for text in texts for name in re.findall(rf"(?m)^{macro}\(\s*(\w+),", text))


def write_if_new(path: Path, text: str) -> Path:
    """An unchanged file keeps its date, so what depends on it is not built again."""
    if not path.exists() or path.read_text("utf-8") != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")
    return path


def write_export_list(folder: Path) -> None:
    """Write the list that frame/isa.c includes, so that a new kernel file needs no registering."""
    text = ""
    calls, classes = declared("RV_CALL(?:_UNLESS)?"), declared("RV_DISTRIBUTION")
    for kind, names in {"export": exports(), "call": calls, "distribution": classes}.items():
        listed = "".join(f" \\\n    X({kind}, {name})" for name in names)
        text += f"#define RV_EACH_{kind.upper()}(X){listed}\n"
    write_if_new(folder / "exports.inc", text)
