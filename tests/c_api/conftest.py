from contextlib import contextmanager

import pytest

from tests.c_api import probes


@pytest.fixture
def probe():
    return probes.samplers()


@pytest.fixture
def rngs():
    return probes.generators()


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
