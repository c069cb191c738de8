"""The named laws, and the rows that each must have in its module of tests/table."""

import re

import rvcore as rv
from tests.table import MODULES

# These take data, functions or other laws.
NOT_NAMED = {
    *("Discrete", "DynamicDiscrete", "Empirical", "Histogram", "InterpolatedEmpirical"),
    *("Compound", "InverseTransform", "NumericalInversion", "Rejection", "Transformed"),
    *("Affine", "Clipped", "Mixture", "OrderStatistic", "Sum", "Truncated", "Univariate"),
}
_PUBLIC = [getattr(rv, name) for name in sorted({*rv.__all__} - NOT_NAMED, key=str.lower)]
NAMED = [cls for cls in _PUBLIC if isinstance(cls, type) and issubclass(cls, rv.Univariate)]


def module_name(cls):
    return re.sub("(?<=[a-z])(?=[A-Z])", "_", cls.__name__).lower()


def module_of(cls):
    name = module_name(cls)
    assert name in MODULES, (
        f"{cls.__name__} has no test module. Write tests/table/{name}.py, with the kinds of row "
        "that tests/table/lomax.py has. If the class takes data, functions or other laws, add it "
        "to NOT_NAMED in tests/support/named.py instead."
    )
    return MODULES[name]


def own_rows(cls, kind):
    return [row for row in module_of(cls).ROWS if isinstance(row, kind)]


def assert_each_has(kind, class_of=lambda row: row.cls):
    for cls in NAMED:
        has = cls in map(class_of, own_rows(cls, kind))
        excused = kind in getattr(module_of(cls), "LACKS", {})
        assert has != excused, (
            f"tests/table/{module_name(cls)}.py needs either a row of the kind {kind.__name__} for "
            f"{cls.__name__}, or a reason in LACKS. {kind.__name__}: {kind.__doc__}"
        )
