"""The extensions through which tests reach the C interface. Each is built once."""

import atexit
import tempfile
from functools import cache
from pathlib import Path

from tools.c_interface import MEMBERS, METHODS
from tools.extension import build_source

_FOLDER = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
atexit.register(_FOLDER.cleanup)


def built(file, opening="", include=None):
    text = Path(__file__).with_name(file).read_text(encoding="utf-8")
    return build_source(Path(tempfile.mkdtemp(dir=_FOLDER.name)), file, opening + text, include)


@cache
def samplers():
    return built("probe.c")


@cache
def generators():
    """Its `loop` takes a method by its place in METHODS."""
    cases = ""
    for place, (name, (result, given)) in enumerate(METHODS.items()):
        row = "".join(f", row[{j}].{MEMBERS[letter]}" for j, letter in enumerate(given.values()))
        cases += f" case {place}: out->{MEMBERS[result]} = rvcore_{name}(rng{row}); break;"
    return built("rngs.c", f"#define CASES{cases}\n")
