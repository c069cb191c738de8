"""Hypothesis strategies that reach every order of magnitude of a parameter."""

from hypothesis import strategies as st


def magnitudes(lowest, highest):
    return st.floats(lowest, highest).map(lambda exponent: 10.0**exponent)


POSITIVE = (
    magnitudes(-3, 3)
    | magnitudes(-20, 20)
    | magnitudes(-323, 308)
    | st.floats(0, exclude_min=True, allow_infinity=False)
)
NON_NEGATIVE = POSITIVE | st.just(0.0)
FINITE = NON_NEGATIVE | POSITIVE.map(lambda x: -x)
PROBABILITY = st.floats(0, 1) | magnitudes(-323, 0) | magnitudes(-17, 0).map(lambda q: 1 - q)
COUNT = st.integers(0, 100) | magnitudes(0, 18.9).map(int) | st.integers(0, 2**63 - 1)
