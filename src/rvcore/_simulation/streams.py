"""One generator for each input of a model."""

from __future__ import annotations

import hashlib
from numbers import Integral
from typing import Any, TypeAlias, overload

import numpy as np

from rvcore._arguments.checks import flag, integer
from rvcore._arguments.mistakes import showing_usage, wrong_law
from rvcore._arguments.types import ScipyLaw, Seed
from rvcore._bits.seeds import seed_sequence
from rvcore._bits.xoshiro import AntitheticSeedSequence, Xoshiro256x8
from rvcore._driver.sampler import Sampler
from rvcore._drop_in.generator import Generator
from rvcore._laws.base.distribution import Distribution, Value
from rvcore._laws.base.foreign import adopted
from rvcore._processes.process import Process
from rvcore._simulation.keyed import KeyedStream

Name: TypeAlias = "str | int | tuple[Name, ...]"

_STATE_VERSION = 1


def keyed_engine(root: np.random.SeedSequence, key: str) -> Xoshiro256x8:
    """An engine that depends on the root's seed and on `key` alone, in every release."""
    return Xoshiro256x8(_named_sequence(root, key))


def _named_sequence(
    root: np.random.SeedSequence, key: str, mirrored: bool = False
) -> np.random.SeedSequence:
    digest = hashlib.sha256(key.encode("utf-8", "surrogatepass")).digest()
    spawn_key = (*root.spawn_key, *np.frombuffer(digest, "<u4").tolist())
    is_antithetic = mirrored != isinstance(root, AntitheticSeedSequence)
    kind = AntitheticSeedSequence if is_antithetic else np.random.SeedSequence
    return kind(root.entropy, spawn_key=spawn_key, pool_size=root.pool_size)


class Streams:
    """Named generators, each of which depends only on the seed, the replication and its name.

    So adding an input to a model never shifts the others, and two scenarios that are given equal
    ``Streams`` see common random numbers.

    Parameters
    ----------
    seed : None, int, sequence of ints or SeedSequence
        ``None`` takes fresh entropy, which ``streams.seed`` then holds.
    replication : int
        From 0.
    antithetic : bool
        If true, every uniform U of the plain streams is exactly ``1 - U``. A U of 0 stays 0.

    Examples
    --------
    >>> streams = rv.Streams(42, replication=3)
    >>> service = streams.bind("service", rv.Gamma(2.5))
    >>> service() == rv.Streams(42, replication=3).bind("service", rv.Gamma(2.5))()
    True
    >>> rv.Streams(1)["a"].random() + rv.Streams(1, antithetic=True)["a"].random()
    1.0
    """

    __module__ = "rvcore"

    @showing_usage
    def __init__(self, seed: Seed, *, replication: int = 0, antithetic: bool = False) -> None:
        self._root: np.random.SeedSequence = seed_sequence(seed)
        self._replication = integer("replication", replication)
        self._antithetic = flag("antithetic", antithetic)
        self._seed: Any = seed if seed is self._root else self._root.entropy
        self._generators: dict[str, Generator] = {}

    @property
    def seed(self) -> Seed:
        """The seed that makes these streams again."""
        seed: Seed = self._seed
        return seed

    @property
    def replication(self) -> int:
        """The replication's number."""
        return self._replication

    @property
    def antithetic(self) -> bool:
        """Whether the uniforms are mirrored."""
        return self._antithetic

    def __getitem__(self, name: Name) -> Generator:
        """The generator of that name: a string, an integer or a tuple of them."""
        key = _key_of(name)
        if key not in self._generators:
            label = f"replication {self._replication} stream {key}"
            engine = Xoshiro256x8(_named_sequence(self._root, label, self._antithetic))
            # Another thread may have been first.
            self._generators.setdefault(key, Generator(engine))
        return self._generators[key]

    # Every integer is a name, so Python's fallback on indexing would never end.
    __iter__ = None

    @overload
    def bind(self, name: Name, dist: Distribution[Value]) -> Sampler[Value]: ...
    @overload
    def bind(self, name: Name, dist: Process | ScipyLaw) -> Any: ...
    def bind(self, name: Name, dist: Any) -> Any:
        """A ``Sampler`` that draws `dist` from the stream of that name, by the inverse transform.

        Each value is the quantile at one uniform, so scenarios stay in step. If `dist` was given a
        ``method``, that is used instead. One with no quantile function draws its parts in this
        way, and takes equally many uniforms for every value. So does ``Rejection``, which keeps its
        own method as its density may change.

        A Poisson process gives an object with ``next_arrival(t)``.
        """
        dist = adopted("dist", dist)
        if isinstance(dist, Distribution):
            return dist._in_step().bind(self[name])
        wanted = "a distribution or a Poisson process"
        if not isinstance(dist, Process):
            raise wrong_law("dist", dist, wanted)
        if not hasattr(dist, "bind"):
            raise TypeError(
                f"dist must be {wanted}, got {dist!r}; "
                "to draw from another process, pass rng=streams[name]"
            )
        return dist.bind(self[name])

    def keyed(self, name: Name) -> KeyedStream:
        """The stream of that name whose values go by key, such as an agent's id, and not by turn.

        It is independent of ``streams[name]``.
        """
        key = f"replication {self._replication} keyed {_key_of(name)}"
        sequence = _named_sequence(self._root, key, self._antithetic)
        secret = sequence.generate_state(8).astype("<u4").tobytes()
        return KeyedStream(secret, isinstance(sequence, AntitheticSeedSequence))

    def __repr__(self) -> str:
        return (
            f"Streams({self._seed!r}, replication={self._replication}, "
            f"antithetic={self._antithetic})"
        )

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": _STATE_VERSION,
            "seed": self._seed,
            "replication": self._replication,
            "antithetic": self._antithetic,
            "generators": dict(self._generators),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if not isinstance(state, dict):
            raise TypeError(f"the state of Streams must be a dict, got {type(state).__name__}")
        if state.get("version") != _STATE_VERSION:
            raise ValueError(
                f"these Streams have format version {state.get('version')!r}, "
                f"but this release of rvcore reads version {_STATE_VERSION}"
            )
        for key in ("seed", "replication", "antithetic", "generators"):
            if key not in state:
                raise ValueError(f"the state of Streams is corrupt: it lacks {key!r}")
        generators = state["generators"]
        if not isinstance(generators, dict) or not all(
            isinstance(each, Generator) for each in generators.values()
        ):
            raise ValueError(
                "the state of Streams is corrupt: generators must be a dict of Generators, "
                f"got {generators!r}"
            )
        # Built apart, so that a refusal changes nothing here.
        options = {name: state[name] for name in ("replication", "antithetic")}
        vars(self).update(vars(Streams(state["seed"], **options)), _generators=dict(generators))


def _key_of(name: object) -> str:
    """Text that differs for different names, and owes nothing to `hash` or `repr`."""
    if isinstance(name, str):
        # A str enum's own formatting would give its member's name.
        return f"s{len(name)}:" + "".join(name)
    if isinstance(name, Integral):
        return f"i{int(name)}"
    if isinstance(name, tuple):
        return f"({','.join(map(_key_of, name))})"
    raise TypeError(f"name must be a string, an integer or a tuple of them, got {name!r}")
