"""A distribution with empty parameters answers as one with any others does, with no values."""

import numpy as np
import pytest

import rvcore as rv
from tests.crossing.kinds import FORMS, WITH_ARRAYS

QUESTIONS = [
    *(lambda law, name=name: getattr(law, name)() for name in ("sample", "mean", "std", "median")),
    *(lambda law, name=name: getattr(law, name)(0.5) for name in ("logsf", "isf", "pdf", "pmf")),
    lambda law: np.asarray(law.support()[0], float),
    lambda law: (law + 1).sample(),
    lambda law: rv.from_dict(law.to_dict()).sample(),
]


@pytest.mark.parametrize("name", WITH_ARRAYS)
def test_formulas(name):
    make = WITH_ARRAYS[name]
    full = make(FORMS["one element"])
    for ask in QUESTIONS:
        try:
            dtype = ask(full).dtype
        except (TypeError, AttributeError):
            continue
        for shape in (0,), (2, 0), (0, 3):
            found = ask(make(np.empty(shape)))
            assert (found.shape, found.dtype) == (shape, dtype)


def test_a_row_of_weights_needs_a_category():
    with pytest.raises(ValueError, match="weights must not have empty rows"):
        rv.Discrete(np.empty((3, 0)))
