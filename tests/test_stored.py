"""What any release has saved opens in this one, and draws the same values.

`python -m tests.support.stored` adds a release's fixtures.
"""

import io
import json
import pickle

import numpy as np
import pytest

import rvcore as rv
from tests.support.models import MODELS
from tests.support.stored import FIXTURES, draws, opened, write

SAVED = sorted(path for path in FIXTURES.glob("*/*") if path.name != "draws.json")
# How Python, NumPy and SciPy pickle their own objects.
FOREIGN = ("builtins", "_operator", "numpy", "scipy")

# The defaults that have moved since a release, as the method that it used for them.
FORMER = {
    "0.1.0": {
        (rv.Binomial, "cornish-fisher"): "btrs",
        (rv.Hypergeometric, "cornish-fisher"): "transformed-rejection",
        (rv.Poisson, "cornish-fisher"): "ptrs",
    }
}


def as_released(thing, release):
    """A law saved with the default method keeps its values under that method's name."""
    if isinstance(thing, list):
        return [as_released(each, release) for each in thing]
    former = FORMER.get(release, {}).get((type(thing), getattr(thing, "method", None)))
    return type(thing)(**thing.params, method=former) if former else thing


def each_file(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda p: f"{p.parent.name}/{p.name}")


@each_file(SAVED)
def test_it_opens_and_draws_the_recorded_values(path):
    recorded = json.loads(path.with_name("draws.json").read_text(encoding="utf-8"))
    assert draws(as_released(opened(path), path.parent.name)) == recorded[path.name]


@each_file([path for path in SAVED if path.suffix == ".pickle"])
def test_a_pickle_names_only_public_parts_of_rvcore(path):
    class Strict(pickle.Unpickler):
        def find_class(self, module, name):
            assert module.split(".")[0] in FOREIGN or (module == "rvcore" and name in rv.__all__)
            return super().find_class(module, name)

    Strict(io.BytesIO(path.read_bytes())).load()


@pytest.fixture(scope="module")
def next_release(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fixtures") / "next"
    write(folder)
    return folder


@pytest.mark.parametrize("name", ["models.pickle", "documents.json"])
def test_the_next_release_saves_every_class(name, next_release):
    """A new class is in no release's fixtures, so it is tried in those that today's code writes."""
    saved = opened(next_release / name)
    recorded = json.loads((next_release / "draws.json").read_text(encoding="utf-8"))
    assert draws(saved) == recorded[name]
    released = {type(model) for path in FIXTURES.glob(f"*/{name}") for model in opened(path)}
    assert released <= {type(model) for model in saved} == {type(model) for model in MODELS}


def streams_state(without=None, **changes):
    state = rv.Streams(9, replication=2).__getstate__() | changes
    return {key: value for key, value in state.items() if key != without}


@pytest.mark.parametrize(
    ("state", "error", "cause"),
    [
        ([1, 2], TypeError, "must be a dict"),
        (np.random.PCG64(1).state, ValueError, "version None"),
        (streams_state(version=2), ValueError, "version 2"),
        (streams_state(without="seed"), ValueError, "lacks 'seed'"),
        (streams_state(replication=-1), ValueError, "replication"),
        (streams_state(antithetic="yes"), TypeError, "antithetic"),
        (streams_state(generators=None), ValueError, "corrupt"),
        (streams_state(generators={"s1:a": 3}), ValueError, "corrupt"),
    ],
)
def test_a_bad_state_leaves_streams_as_they_were(state, error, cause):
    streams, twin = rv.Streams(1), rv.Streams(1)
    assert streams["used"].random() == twin["used"].random()
    with pytest.raises(error, match=cause):
        streams.__setstate__(state)
    assert draws(streams) == draws(twin)


def test_a_state_whose_words_were_rounded_to_floats_leaves_the_generator_as_it_was():
    rng, twin = rv.default_rng(1), rv.default_rng(1)
    assert rng.random() == twin.random()
    state = rv.Xoshiro256x8(2).state
    state["state"] = json.loads(json.dumps(state["state"]), parse_int=float)
    with pytest.raises(ValueError, match=r"corrupt.*integers"):
        rng.bit_generator.state = state
    assert draws(rng) == draws(twin)
