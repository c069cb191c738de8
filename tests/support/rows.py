"""The kinds of row in the table of laws."""

import inspect
import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

import rvcore as rv
from tests.support.effort import times_effort
from tests.support.fit import seed_for
from tests.support.precise.special import digits_for, mp, precisely

RANDOM_CASES = 16
MAKE_PAIRS = ("box-muller", "polar")


@dataclass(frozen=True, eq=False)
class Case:
    """One way to draw from one law: `draw(rng, size)`, where rng is a bit generator."""

    name: str
    draw: Callable
    reference: Any
    # Draws may be split at multiples of this; None promises nothing.
    split: int | None = 1
    exact: bool = True
    # Whether every machine gives the same bits.
    portable: bool = True


def _listed(arguments, keywords=()):
    def shown(value):
        if inspect.isfunction(value):
            return value.__name__
        return f"<{len(value)}>" if np.ndim(value) and len(value) > 4 else repr(value)

    return ", ".join([*map(shown, arguments), *(f"{k}={shown(v)}" for k, v in keywords)])


@dataclass(frozen=True, eq=False)
class Law:
    """A class with its arguments, and a frozen SciPy law or another independent reference.

    It is tried with the default method and with each of the class's methods but those in
    `refuses`, which must raise. Those in `approximate` are spared the fit test.
    """

    cls: type
    arguments: dict
    reference: Any
    refuses: tuple = ()
    approximate: tuple = ()
    # Valid here, but too slow for a million draws.
    slow: tuple = ()
    splits: bool = True
    # Methods whose last bits may depend on the platform.
    unportable: tuple = ()
    # How closely the formulas must agree with the reference's.
    rtol: float = 1e-9

    @property
    def name(self):
        return f"{self.cls.__name__}({_listed((), self.arguments.items())})"

    @cache  # noqa: B019 (rows live as long as the run)
    def build(self, method="auto"):
        return self.cls(**self.arguments, method=method)

    @property
    def methods(self):
        return [m for m in self.cls.methods if m not in (*self.refuses, *self.slow)]

    def cases(self):
        for method in self.methods:
            yield Case(
                f"{self.name} {method}",
                lambda rng, size, method=method: self.build(method).sample(size, rng=rng),
                self.reference,
                split=(2 if method in MAKE_PAIRS else 1) if self.splits else None,
                exact=method not in self.approximate,
                portable=method not in self.unportable,
            )


class Sampled(Law):
    """A law with no distribution function, of which only the draws are tried."""


@dataclass(frozen=True, eq=False)
class Call:
    """A Generator method with its arguments, which are tried as scalars and as arrays."""

    method: str
    arguments: tuple
    reference: Any

    @property
    def name(self):
        return f"{self.method}({_listed(self.arguments)})"

    def draw(self, rng, size):
        return getattr(rv.Generator(rng), self.method)(*self.arguments, size=size)

    def draw_from_arrays(self, rng, size):
        arrays = [np.full(size, argument) for argument in self.arguments]
        return getattr(rv.Generator(rng), self.method)(*arrays)

    def cases(self):
        yield Case(self.name, self.draw, self.reference)
        if self.arguments:
            yield Case(f"{self.name} arrays", self.draw_from_arrays, self.reference, split=None)


@dataclass(frozen=True, eq=False)
class Projection:
    """A Generator method that draws vectors, seen through a weighted sum of their components."""

    method: str
    arguments: tuple
    weights: Any
    reference: Any
    split: int | None = None

    def draw(self, rng, size):
        vectors = getattr(rv.Generator(rng), self.method)(*self.arguments, size=size)
        return sum(weight * vectors[..., j] for j, weight in enumerate(self.weights))

    def cases(self):
        shown = [np.asarray(argument).tolist() for argument in self.arguments]
        yield Case(f"{self.method}({_listed(shown)})", self.draw, self.reference, self.split)


@dataclass(frozen=True, eq=False)
class Refusal:
    """Arguments that a class, or the Generator method of this name, refuses by naming `culprit`."""

    target: type | str
    arguments: dict
    culprit: str
    error: type = ValueError

    @property
    def name(self):
        target = getattr(self.target, "__name__", self.target)
        return f"{target}({_listed((), self.arguments.items())})"


@dataclass(frozen=True, eq=False)
class Search:
    """A Hypothesis strategy for each argument of a class, or of the Generator method of this name.

    Together they should cover all that it accepts; whatever it refuses is skipped. A Generator
    method's values must lie from `low` to `high`.
    """

    target: type | str
    strategies: dict
    low: float = -math.inf
    high: float = math.inf

    @property
    def name(self):
        return f"{getattr(self.target, '__name__', self.target)}({', '.join(self.strategies)})"


class Accuracy:
    """A class, its formulas in mpmath, and for each way to state the law a dict of `spans`.

    `reference` takes the class's arguments and gives a `Reference`. `arrange` turns values from the
    spans into those arguments, or into None if the docs rule them out.
    """

    def __init__(self, cls, reference, *forms, arrange=dict):
        self.cls, self.name = cls, cls.__name__
        self.reference, self._forms, self._arrange = reference, forms, arrange

    def cases(self):
        """The class's arguments, the digits to work in, and the reference."""
        for form, values in self._values():
            if arguments := self._arrange(**values):
                digits = digits_for(*(values[name] for name in form if form[name].is_shape))
                with mp.workdps(digits):
                    reference = self.reference(**{k: precisely(v) for k, v in arguments.items()})
                yield arguments, digits, reference

    def _values(self):
        rng = np.random.default_rng(seed_for(self.name))

        def drawn(form, chance_of_wide=0):
            return {k: each.draw(rng, rng.random() < chance_of_wide) for k, each in form.items()}

        main = self._forms[0]
        for name, each in main.items():
            for extreme in each.extremes:
                yield main, drawn(main) | {name: extreme}
        for first, second in itertools.combinations(main, 2):
            ends = [{min(e), max(e)} if (e := main[k].extremes) else () for k in (first, second)]
            for one, other in itertools.product(*map(sorted, ends)):
                yield main, drawn(main) | {first: one, second: other}
        for place in range(times_effort(RANDOM_CASES)):
            form = self._forms[rng.integers(len(self._forms))]
            yield form, drawn(form, 0.75 if place % 3 == 2 else 0)


class Moments(NamedTuple):
    """A class, its mean and variance in mpmath, and the `extremes` to try for each argument.

    The class may refuse some combinations, and only some of the others are tried. Those in `hard`
    always are.
    """

    cls: type
    reference: Callable
    choices: dict
    hard: Sequence[dict] = ()


class Elements(NamedTuple):
    """A law as a function of one positive number, or of an array of them, and of `method`."""

    name: str
    make: Callable


class Fit(NamedTuple):
    """A law to draw data from, SciPy's family, and the keywords that make that the same one.

    For counts, these are the bounds that `scipy.stats.fit` searches.
    """

    law: Any
    family: Any
    keywords: dict
