"""Which of NumPy's tests may fail on our classes: those that pin its seeded values."""

from pathlib import Path

import numpy as np

# The list is exact for each minor release from 2.0 to this one. A later one may add or rename
# tests, which are then excused only by the plugins' proof that they pin values.
NEWEST = (2, 4)
IS_COVERED = tuple(map(int, np.__version__.split(".")[:2])) <= NEWEST


def read_list():
    """Each paragraph has a file and a class, and then that class's tests."""
    text = Path(__file__).with_name("pinned_by_numpy.txt").read_text()
    paragraphs = [each.split() for each in text.split("\n\n")]
    return {f"{owner}::{test}" for owner, *tests in paragraphs for test in tests}


LISTED = read_list()


def name_of(item):
    """Without its parameters, whose ids differ between releases."""
    owner = f"{item.path.stem}::{item.cls.__name__}" if item.cls else item.path.stem
    return f"{owner}::{item.originalname}"


def may_be_excused(item):
    return name_of(item) in LISTED or not IS_COVERED
