"""What `Mixture` builds from laws of vectors."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from rvcore._arguments.checks import kept_vector, require
from rvcore._arguments.labels import Axes, common_axes
from rvcore._arguments.mistakes import wrong_law
from rvcore._arguments.types import Reals
from rvcore._bits.resolve import reader_of
from rvcore._driver.prepared import Prepared
from rvcore._driver.reader import Reader
from rvcore._laws.base.composite import MOST_DEPTH
from rvcore._laws.base.distribution import Distribution, words_of_mixture
from rvcore._laws.vectors.base import ArrayLaw, FromParts
from rvcore._numerics import lookups
from rvcore._numerics.blockwise import blockwise
from rvcore._numerics.weights import scaled_weights
from rvcore._public import load

# Values in a block that Python makes. Its temporary arrays stay in the cache.
_BLOCK_SIZE = 1 << 15


def is_vector_law(given: object) -> bool:
    return isinstance(given, Distribution) and len(getattr(given, "_event_shape", ())) == 1


def _shared_density(parts: Sequence[Any]) -> tuple[str | None, str]:
    """Its name and its space. Densities on a sphere and in a volume do not add up."""
    spaces = {getattr(each, "_space", "") for each in parts}
    names = [name for name in ("pdf", "pmf") if all(hasattr(each, name) for each in parts)]
    return names[0] if names and len(spaces) == 1 else None, min(spaces)


class Mixture(FromParts):
    """One of `components`, which are laws of vectors of one length, picked by weight.

    It prints, is saved and passes ``isinstance`` as the public class, but is no ``Univariate``.
    """

    methods = ("composition",)

    def __init__(
        self, components: Sequence[Any], weights: ArrayLike, *, method: str = "auto"
    ) -> None:
        self._event_shape = components[0]._event_shape
        for i, each in enumerate(components):
            if not is_vector_law(each):
                raise wrong_law(f"components[{i}]", each, "a law of vectors, as the first is")
            length, name = each._event_shape[0], f"the length of the vectors of components[{i}]"
            wanted = self._event_shape[0]
            require(length == wanted, name, length, f"{wanted}, as in the first")
        self._depth: int = 1 + max(getattr(each, "_depth", 0) for each in components)
        if self._depth > MOST_DEPTH:
            raise ValueError(f"laws must be nested at most {MOST_DEPTH} deep")
        given = kept_vector("weights", weights)
        scaled, total = scaled_weights("weights", given)
        allowed = f"{len(components)}, one for each component"
        require(len(given) == len(components), "len(weights)", len(given), allowed)
        labelled = {
            f"components[{i}]": each._event_axes()
            for i, each in enumerate(components)
            if isinstance(each, ArrayLaw)
        }
        self._axes = common_axes(labelled, strict=False)
        self._parts = [each for each, used in zip(components, scaled > 0, strict=True) if used]
        self._shares = scaled[scaled > 0] / total
        self._is_live = any(each._is_live for each in self._parts)
        self._density_name, self._space = _shared_density(self._parts)
        super().__init__({"components": tuple(components), "weights": given}, method)

    def _event_axes(self) -> Axes:
        # The labels of the weights name components, not coordinates.
        return self._axes

    def __reduce__(self) -> tuple[Any, ...]:
        return load("Mixture"), tuple(self._params.values()), self._arguments()

    def _steady_words(self) -> int | None:
        return words_of_mixture(self._params["components"])

    def _build(self, method: str) -> Prepared:
        kernels, (dim,) = [each._kernel for each in self._parts], self._event_shape
        whole = np.array([each.sample(reader_of(0), 0).dtype.kind == "i" for each in kernels])
        kind = "integer" if whole.all() else "real"
        choice = lookups.alias_kernel(lookups.alias_cells(self._shares, 1.0))
        if all(isinstance(each, Prepared) for each in kernels):
            to_real = (whole & ~whole.all()).astype(np.int64)
            arguments = kernels, to_real, len(kernels), choice, dim
            ends = [end for each in kernels for end in each.ends]
            kernel = Prepared(f"{kind}_vector_mixture", *arguments, event_shape=(dim,))
            return kernel.within((min(ends), max(ends)))

        # Some component goes through BLAS or a user's function.
        def draw(reader: Reader, n: int) -> NDArray[Any]:
            chosen = choice.sample(reader, n)
            values = np.empty((n, dim), np.int64 if whole.all() else np.float64)
            for j in np.flatnonzero(np.bincount(chosen)):
                places = np.flatnonzero(chosen == j)
                values[places] = kernels[j].sample(reader, len(places))
            return values

        return blockwise(draw, dim, kind, _BLOCK_SIZE)

    def _each(self, moment: str) -> Reals:
        for each in self._parts:
            if not hasattr(each, moment):
                raise TypeError(f"this Mixture has no known {moment}, as {each!r} has none")
        return np.array([getattr(each, moment)() for each in self._parts])

    def _averaged(self, values: Reals) -> Reals:
        return np.asarray((values.T * self._shares).sum(axis=-1).T)

    def _gaps(self) -> Reals:
        """From the mean to each component's. An infinite one leaves the variance infinite."""
        mean = self.mean()
        return np.where(np.isinf(mean), mean, self._each("mean") - mean)

    @np.errstate(all="ignore")
    def mean(self) -> Reals:
        return self._averaged(self._each("mean"))

    @np.errstate(all="ignore")
    def var(self) -> Reals:
        plain = self._averaged(self._each("var") + self._gaps() ** 2)
        # A rare component's term may overflow before it is weighted.
        return np.where(np.isinf(plain), self.std() ** 2, plain)

    @np.errstate(all="ignore")
    def std(self) -> Reals:
        spreads = np.hypot(self._each("std"), self._gaps())
        return np.asarray(np.hypot.reduce(np.sqrt(self._shares)[:, None] * spreads))

    @np.errstate(all="ignore")
    def cov(self) -> Reals:
        gaps = np.sqrt(self._shares)[:, None] * self._gaps()
        cov = self._averaged(self._each("cov")) + (gaps[:, :, None] * gaps[:, None, :]).sum(axis=0)
        np.fill_diagonal(cov, self.var())
        return np.asarray(cov)

    def _log_density(self, x: Reals) -> Reals:
        terms = np.array([getattr(each, f"log{self._density_name}")(x) for each in self._parts])
        return np.asarray(np.logaddexp.reduce(terms + np.log(self._shares)[:, None]))
