"""The kinds of row that the manual, the long check and the benchmarks read."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple


class Picture(NamedTuple):
    """A panel of the gallery: the ends of its axis, and the arguments of each curve."""

    cls: type
    # "positive", "bounded", "real" or "counts".
    group: str
    low: float
    high: float
    curves: list[str]


class Translation(NamedTuple):
    """A call of scipy.stats and the same law here, for docs/parameters.md."""

    theirs: str
    ours: str


class Remarks(NamedTuple):
    """What the manual's tables say of a class beyond what they read from it."""

    cls: type
    # In place of the signature, where there is a choice of parameters.
    parameters: str = ""
    # Where its values lie, if a reader could be in doubt.
    values: str = ""
    # A few words on a method, such as where it is the default.
    methods: Mapping[str, str] = {}
    # Notes for docs/fitting.md. Classes with the same note share its row.
    fitting: Sequence[str] = ()


class LongCheck(NamedTuple):
    """A law for `make long-check`, beside SciPy's."""

    # It also gives the seed.
    name: str
    law: Any
    reference: Any


class Race(NamedTuple):
    """A law that NumPy lacks and SciPy's, for `python -m bench scipy_laws`."""

    ours: str
    theirs: str
    # Divides the number of draws.
    fewer: int = 1


RISES_TO_A_LIMIT = (
    "The likelihood may rise towards a simpler distribution, such as the exponential or "
    "Poisson's. The result then has huge parameters, and is that distribution in effect."
)
SEVERAL_PEAKS = (
    "The likelihood can have several peaks. The result is the highest that a search from several "
    "starts finds."
)
XI_STOPS = (
    "`xi` stops at -1, since below that the likelihood has no maximum. For values over a "
    "threshold, give the threshold as `GeneralizedPareto`'s `loc`; otherwise `loc` is the least "
    "observation."
)
SPIKE = (
    "The likelihood also grows without bound towards a spike on one observation. The result is "
    "the highest peak elsewhere. A small or coarsely rounded sample may have none, and the error "
    "then says what to hold fixed."
)
