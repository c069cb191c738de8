"""Numba's entry point. It stands apart, so that it costs nothing where rvcore is not imported."""

import sys


def init() -> None:
    if "rvcore" in sys.modules:
        from rvcore._drop_in.joining import join_numba

        join_numba()
