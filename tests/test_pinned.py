"""Seeded values are those of earlier releases, on every platform.

`python -m tests.support.digests --write` records new cases, and lists any old one that it changes.
"""

import json
import re

import numpy as np

import rvcore as rv
from tests.support.child import python
from tests.support.digests import PINS, recorded
from tests.table import each

RECORDED = recorded()
HINT = "`python -m tests.support.digests --write` records new cases"


def methods_pinned(subject):
    names = [pin.name for pin in PINS if re.match(rf"{subject}\b", pin.name)]
    return {word for name in names for word in name.split()}


@each("pin", PINS)
def test_values_are_as_recorded(pin):
    assert pin.name in RECORDED, HINT
    assert pin.matches(RECORDED[pin.name]), f"got {pin.record()}, not {RECORDED[pin.name]}"


def test_each_case_has_one_record():
    assert sorted(pin.name for pin in PINS) == sorted(RECORDED), HINT


def test_every_method_of_every_class_is_pinned():
    methods = {name: set(getattr(getattr(rv, name), "methods", ())) for name in rv.__all__}
    missing = {name: wanted - methods_pinned(name) for name, wanted in methods.items()}
    assert not {name: left for name, left in missing.items() if left}


def test_every_generator_method_is_pinned():
    public = [name for name in dir(np.random.Generator) if not name.startswith("_")]
    assert [name for name in public if not methods_pinned(name)] == ["bit_generator"]


def test_pins_hold_where_the_platform_rounds_otherwise():
    [table] = [pin for pin in PINS if pin.name == "MultivariateNormal cholesky 33"]
    there = json.loads(python("-m", "tests.support.nudged", table.name).stdout)
    assert there["failed"] == []
    assert there["digest"] != table.digest(), "the nudges reach nothing"
