"""Prints a digest of every portable case's seeded values, as JSON."""

import hashlib
import json

import rvcore as rv
from tests.table import CASES


def digest(case):
    engine = rv.Xoshiro256x8(2026)
    hashed = hashlib.sha256()
    for size in (1, 3, 20_000):
        values = case.draw(engine, size)
        hashed.update(values.astype(values.dtype.newbyteorder("<")).tobytes())
    return hashed.hexdigest()[:16]


def digests():
    return {case.name: digest(case) for case in CASES if case.portable}


if __name__ == "__main__":
    print(json.dumps({"level": rv.simd_level(), "digests": digests()}))
