from contextlib import contextmanager
from pathlib import Path

import pytest

from tools.c_interface import MEMBERS, METHODS
from tools.extension import build_source


@pytest.fixture(scope="session")
def probe_source():
    return Path(__file__).with_name("probe.c").read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def probe(tmp_path_factory, probe_source):
    return build_source(tmp_path_factory.mktemp("probe"), "probe.c", probe_source)


@pytest.fixture(scope="session")
def rngs(tmp_path_factory):
    """rngs.c, whose `loop` takes a method by its place in METHODS."""
    cases = ""
    for place, (name, (result, given)) in enumerate(METHODS.items()):
        row = "".join(f", row[{j}].{MEMBERS[letter]}" for j, letter in enumerate(given.values()))
        cases += f" case {place}: out->{MEMBERS[result]} = rvcore_{name}(rng{row}); break;"
    text = Path(__file__).with_name("rngs.c").read_text(encoding="utf-8")
    return build_source(tmp_path_factory.mktemp("rngs"), "rngs.c", f"#define CASES{cases}\n{text}")


@pytest.fixture
def holding(rngs):
    @contextmanager
    def hold(generator):
        rng = rngs.acquire(generator)
        try:
            yield rng
        finally:
            rngs.release(rng)

    return hold
