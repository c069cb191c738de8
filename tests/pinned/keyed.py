"""The generators of a KeyedStream, and its uniforms at many steps."""

import numpy as np

import rvcore as rv
from tests.pinned.engine import words

KEYS = [0, 1, -1, 2**40, -(2**63), (0, 0), (1, 2), (2**63 - 1, -1)]
STEPS = [0, 1, -1, 128, 10**18, -(2**63), 2**63 - 1]


def luck(**options):
    return rv.Streams(7, **options).keyed("a")


def engines(stream):
    return [stream.generator(key, step).bit_generator for key in KEYS for step in STEPS]


def at_each_step(stream, keys):
    return stream.random(keys, np.array(STEPS)[:, None])


IDS = np.arange(-20, 20)

PINNED = {
    "KeyedStream generator": lambda _: words(*engines(luck())),
    "KeyedStream generator antithetic": lambda _: words(*engines(luck(antithetic=True))),
    "KeyedStream generator spawned": lambda _: words(*(e.spawn(1)[0] for e in engines(luck()))),
    "KeyedStream steps": lambda _: at_each_step(luck(), IDS),
    "KeyedStream steps of pairs": lambda _: at_each_step(luck(), (IDS, IDS[::-1])),
    "KeyedStream steps antithetic": lambda _: at_each_step(luck(antithetic=True), IDS),
}
