"""Random numbers that depend on a key, and not on what was drawn before."""

from __future__ import annotations

from typing import Any, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from rvcore._arguments.checks import INT64_MAX, aligned, integer, require_each, shown
from rvcore._arguments.entries import unmasked
from rvcore._arguments.labels import axes_of, common_axes, require_paired
from rvcore._arguments.mistakes import showing_usage, wrong_law
from rvcore._arguments.parameters import common_shape, is_many
from rvcore._arguments.types import Reals, ScipyLaw
from rvcore._bits.keyed import KeyedWords
from rvcore._driver.elements import require_fit
from rvcore._driver.routine import run
from rvcore._drop_in.generator import Generator
from rvcore._drop_in.joining import NumbaType
from rvcore._laws.base.distribution import Value
from rvcore._laws.base.foreign import adopted
from rvcore._laws.base.univariate import Univariate

Key: TypeAlias = int | np.integer[Any]
_STRETCH = 8192


class KeyedStream(KeyedWords):
    """What ``Streams.keyed`` returns: a uniform for every key at every step.

    A uniform depends on the seed, the replication, the stream's name, the step and the key, and on
    nothing else. So the stream has no position, and asking again gives the same value.

    A key is any int64, such as an agent's id. A tuple of two is a pair, as for a contact, and its
    order counts. Arrays of keys give arrays. The two of a pair broadcast together, and with an
    array of steps.

    The generator is Philox4x32-10, from Salmon, Moraes, Dror and Shaw, "Parallel random numbers: as
    easy as 1, 2, 3" (2011).

    Examples
    --------
    >>> recovery = rv.Streams(42).keyed("recovery")
    >>> recovery.random([7, 8, 9], step=3).tolist()[2] == recovery.random(9, step=3)
    True
    >>> recovery.sample(rv.Gamma([2, 3, 4]), [7, 8, 9], step=3).shape
    (3,)
    """

    __module__ = "rvcore"
    _numba_type_ = NumbaType()

    def __init__(self, secret: bytes, antithetic: bool) -> None:
        if not (isinstance(secret, bytes) and len(secret) == 32 and isinstance(antithetic, bool)):
            raise TypeError("a KeyedStream is made by Streams.keyed(name)")
        self._secret, self._antithetic = secret, antithetic
        self._words = np.append(np.frombuffer(secret, "<i8"), antithetic)

    def __reduce__(self) -> Any:
        return type(self), (self._secret, self._antithetic)

    def __repr__(self) -> str:
        return f"<KeyedStream {self._secret[:4].hex()}{', antithetic' * self._antithetic}>"

    @overload
    def random(self, keys: Key | tuple[Key, Key], step: Key = 0) -> float: ...
    @overload
    def random(self, keys: Any, step: Any = 0) -> Reals: ...
    @showing_usage
    def random(self, keys: Any, step: Any = 0) -> Any:
        """One uniform for each key, strictly between 0 and 1."""
        return self._one_uniform(keys, step) or self._each(keys, step, None)

    @showing_usage
    def generator(self, key: Key | tuple[Key, Key], step: Key = 0) -> Generator:
        """A new ``Generator`` for one key at one step, for any number of draws by any method.

        Its values are independent of those that `random` gives. In Numba and C it is cheap enough
        for each iteration of a parallel loop to make its own.

        >>> cells = rv.Streams(42).keyed("cell")
        >>> cells.generator(7).normal() == cells.generator(7).normal()
        True
        """
        parts = _checked_keys(key, "key")
        if parts[0].ndim:
            raise TypeError(f"key must be one integer or a pair of them, got {shown(key)}")
        first, second = int(parts[0]), int(parts[1]) if len(parts) == 2 else 0
        return Generator(self._engine(first, second, len(parts), _one_step(step)))

    @overload
    def sample(
        self, dist: Univariate[Value], keys: Key | tuple[Key, Key], step: Key = 0
    ) -> Value: ...
    @overload
    def sample(
        self, dist: Univariate[Any] | ScipyLaw, keys: Any, step: Any = 0
    ) -> NDArray[Any]: ...
    @showing_usage
    def sample(self, dist: Univariate[Any] | ScipyLaw, keys: Any, step: Any = 0) -> Any:
        """The distribution's quantiles at the uniforms that `random` gives.

        It needs a distribution function. Its `batch_shape` must broadcast to the keys' shape.
        """
        dist = adopted("dist", dist)
        if not isinstance(dist, Univariate):
            raise wrong_law("dist", dist, "an rvcore distribution of single values")
        require_quantiles(dist)
        if dist._axes:
            for each in *(keys if isinstance(keys, tuple) else (keys,)), step:
                common_axes({"dist": dist._axes, "keys": axes_of(each)})
        return self._each(keys, step, dist)

    def _each(self, keys: Any, step: Any, dist: Univariate[Any] | None) -> Any:
        batch_shape = () if dist is None else dist._batch_shape
        columns = _checked_keys(keys)
        parts, steps_vary = len(columns), is_many(step)
        if steps_vary:
            named = keys if isinstance(keys, tuple) else (keys,)
            require_paired(step=step, **{f"keys[{i}]": each for i, each in enumerate(named)})
            steps = _key_array("step", step)
            shape = common_shape({"keys": columns[0].shape, "step": steps.shape})
            columns = [np.broadcast_to(each, shape) for each in (*columns, steps)]
        else:
            shape, digest = columns[0].shape, np.empty(3, np.int64)
            run("step_digest", self._words, _one_step(step), parts, digest)
        require_fit(batch_shape, shape, "the keys' shape")
        flats = [each.reshape(-1) if each.flags.c_contiguous else each.flat for each in columns]

        def uniforms(stretch: slice) -> Reals:
            taken = [aligned(flat[stretch], np.int64) for flat in flats]
            levels = np.empty(len(taken[0]))
            pair, out = (taken[0], taken[parts - 1], parts == 2), (levels, len(levels))
            if steps_vary:
                run("keyed_uniforms_by_step", *pair, self._words, taken[-1], *out)
            else:
                run("keyed_uniforms", *pair, digest, self._antithetic, *out)
            return levels

        # With scalar parameters, `ppf` makes copies, which a short stretch keeps small.
        scalar = None if batch_shape else dist
        if scalar is None and all(e.flags.c_contiguous and e.dtype == np.int64 for e in columns):
            values = uniforms(slice(None))
        else:
            values = np.empty(columns[0].size, float if scalar is None else scalar.sample(0).dtype)
            for start in range(0, len(values), _STRETCH):
                levels = uniforms(stretch := slice(start, start + _STRETCH))
                values[stretch] = levels if scalar is None else scalar._invert_rows(levels)
        if dist is not None and batch_shape:
            return dist._invert_rows(values.reshape(shape))
        if shape:
            return values.reshape(shape)
        # `item` would turn some times into bare integers.
        return values[0] if values.dtype.kind in "mM" else values.item()


def require_quantiles(dist: Univariate[Any]) -> None:
    if not dist._has_cdf:
        raise TypeError(f"dist must have a distribution function, got {dist!r}")


def _one_step(step: Any) -> int:
    return integer("step", step, -INT64_MAX - 1)


def _checked_keys(keys: Any, name: str = "keys") -> list[NDArray[Any]]:
    """One array of integers, or two of one shape."""
    if not isinstance(keys, tuple):
        return [_key_array(name, keys)]
    if len(keys) != 2:
        raise ValueError(f"keys that are a tuple must be a pair, got {len(keys)} items; use a list")
    require_paired(**{"keys[0]": keys[0], "keys[1]": keys[1]})
    first, second = (_key_array(f"{name}[{i}]", each) for i, each in enumerate(keys))
    try:
        return list(np.broadcast_arrays(first, second))
    except ValueError:
        shapes = f"{first.shape} and {second.shape}"
        raise ValueError(f"a pair of keys must broadcast together, got shapes {shapes}") from None


def _key_array(name: str, given: Any) -> NDArray[Any]:
    keys = np.asarray(unmasked(name, given))
    if not keys.size:
        return keys.astype(np.int64)
    if keys.dtype.kind not in "iu":
        remedy = "; np.flatnonzero gives a mask's positions" if keys.dtype == bool else ""
        raise TypeError(f"{name} must be integers that fit in int64, got {shown(given)}{remedy}")
    if keys.dtype == np.uint64 and keys.max() > INT64_MAX:
        require_each(name, keys, keys <= INT64_MAX, f"at most {INT64_MAX}")
    return keys
