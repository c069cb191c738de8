"""One Numba function, entered in a race once for each way to draw."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from bench.contestants import entries
from bench.race import SUBJECT, Entry

PEERS = ("Generator", "np.random")
COLUMNS = (SUBJECT, "rv.random", *PEERS)
# The ratio to rv.random is its time over that of our Generator.
BASELINES = ("rv.random",)


@cache
def compiled(source: str, parallel: bool = False) -> Any:
    """The function that `source` defines. Cases that share one compile it once."""
    import numba

    import rvcore as rv

    found: dict[str, Any] = {}
    exec(source, {"np": np, "rv": rv, "prange": numba.prange}, found)
    [function] = found.values()
    return numba.njit(parallel=parallel)(function)


def entry(column: str, source: str, arguments: Mapping[str, object], **options: bool) -> Entry:
    """Nothing is compiled until the race."""
    names = {**arguments, "compiled": compiled, "source": source, "options": options}
    statement, setup = f"run({', '.join(arguments)})", "run = compiled(source, **options)"
    counted = column == SUBJECT or column.startswith(PEERS)
    return Entry(column, statement, names, setup, counted=counted)


def each_way(sources: Mapping[str, str], **arguments: object) -> list[Entry]:
    """Each column's source defines a function of `rng` and the arguments, and draws from `rng`."""
    found = []
    for column, source in sources.items():
        if column.endswith(".random"):
            source = source.replace("rng.integers", "rng.randint").replace("(rng, ", "(")
            found.append(entry(column, re.sub(r"\brng\.", f"{column}.", source), arguments))
        else:
            [plain] = entries(SUBJECT if column == SUBJECT else "numpy", "", n=0)
            made = entry(column, source, {"rng": plain.names["rng"], **arguments})
            found.append(replace(made, engine=plain.engine))
    return found
