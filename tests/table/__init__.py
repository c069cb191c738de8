"""The table of laws. Each module here lists ROWS, and the tests run on them all.

A named law has one module, which holds all that is its own. tests/support/rows.py and
tests/support/listings.py describe the kinds of row.
"""

import importlib
import pkgutil

import pytest

from tests.support.rows import Call, Elements, Law, Projection, Refusal, Sampled, Search

MODULES = {
    module.name: importlib.import_module(f"{__name__}.{module.name}")
    for module in pkgutil.iter_modules(__path__)
}


def rows_of(kind):
    return [row for module in MODULES.values() for row in module.ROWS if type(row) is kind]


LAWS = rows_of(Law)
SAMPLED = rows_of(Sampled)
CALLS = rows_of(Call)
REFUSALS = rows_of(Refusal)
SEARCHES = rows_of(Search)
PROJECTIONS = rows_of(Projection)
MAKERS = dict(rows_of(Elements))
CASES = [case for row in (*LAWS, *SAMPLED, *CALLS, *PROJECTIONS) for case in row.cases()]


def each(name, rows):
    return pytest.mark.parametrize(name, rows, ids=lambda row: row.name)
