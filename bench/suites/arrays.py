"""The main race: whole arrays, against every peer at its best."""

from collections.abc import Iterator
from dataclasses import replace

from bench.contestants import entries
from bench.laws import LAWS
from bench.race import Case, Entry, Suite

FIELD = ("rvcore", "numpy", "scipy", "randompack", "mkl_random")


def cases(n: int) -> Iterator[Case]:
    for law in LAWS:
        found: list[Entry] = []
        for name in FIELD:
            found += entries(name, *law.statements(name), n=n, setup=law.setup(name))
        if law.mkl_approximate:
            aside = entries("mkl_random", law.mkl_approximate, n=n, setup=law.inputs)
            found += [replace(entry, column="POISNORM", counted=False) for entry in aside]
        yield Case(law.name, n, found)


SUITE = Suite("n values a call, each peer at its fastest", cases, (100_000,), ("numpy", "scipy"))
