"""What needs a process of its own: the order of imports, the cache, threading layers and forks."""

import os
import subprocess
import sys

import pytest

MODEL = """
import os, sys
first = __import__(sys.argv[1])
import numba, numpy as np, rvcore as rv
rv.__version__ = sys.argv[2]

@numba.njit(cache=True)
def inner(i, lam):
    rv.random.seed(i)
    picked = rv.random.choice(2, p=(0.3, 0.7)) + rv.random.permutation(5)[0]
    return picked + rv.random.poisson(lam) + rv.default_rng(i).normal()

# Nothing in its signature is ours.
@numba.njit(cache=True, parallel=True)
def by_seed(lams):
    out = np.empty(len(lams))
    for i in numba.prange(len(lams)):
        out[i] = inner(i, lams[i])
    return out

@numba.njit(cache=True, parallel=True)
def by_key(luck, rng, lams):
    out = np.full(len(lams), rng.normal())
    for i in numba.prange(len(lams)):
        out[i] += luck.generator(i).poisson(lams[i])
    return out

def keyed(function):
    return lambda lams: function(rv.Streams(1).keyed("x"), rv.default_rng(1), lams)

lams = np.arange(8.0)
for run, reference in (by_seed, by_seed.py_func), (keyed(by_key), keyed(by_key.py_func)):
    for threads in 1, 2:
        numba.set_num_threads(threads)
        try:
            run(np.append(lams, -1))
        except ValueError as error:
            assert "lam must be" in str(error)
        else:
            sys.exit("no error")
        assert (run(lams) == reference(lams)).all()
print(numba.threading_layer(), len(by_seed.stats.cache_hits), len(by_key.stats.cache_hits))
"""


def run(script, *arguments, **env):
    env = os.environ | {"NUMBA_CACHE_DIR": str(script.parent), "NUMBA_NUM_THREADS": "2"} | env
    command = [sys.executable, "-W", "error::RuntimeWarning", script, *arguments]
    return subprocess.run(command, env=env, text=True, capture_output=True, timeout=300)


def test_the_cache_on_each_threading_layer_and_for_another_release(tmp_path):
    script = tmp_path / "model.py"
    script.write_text(MODEL)

    def outcome(first, version, layer):
        done = run(script, first, version, NUMBA_THREADING_LAYER=layer)
        if "No threading layer could be loaded" in done.stderr:
            return None
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    assert outcome("rvcore", "1", "workqueue") == "workqueue 0 0"
    assert outcome("numba", "1", "workqueue") == "workqueue 1 1"
    assert outcome("rvcore", "1", "omp") in ("omp 1 1", None)
    assert outcome("numba", "1", "tbb") in ("tbb 1 1", None)
    assert outcome("numba", "2", "workqueue") == "workqueue 0 0"


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_the_entry_point_and_a_forked_child(tmp_path):
    script = tmp_path / "model.py"
    script.write_text(
        "import os, sys\n"
        "from rvcore.random import random, seed\n"
        "import numba\n"
        "draw = numba.njit(lambda: random())\n"
        "numba.njit(lambda: seed(1))()\n"
        "draw()\n"
        "for _ in range(2):\n"
        "    if not os.fork(): print(draw(), flush=True); os._exit(0)\n"
        "    os.wait()\n"
        "print(draw())\n"
    )
    done = run(script)
    assert len(set(done.stdout.split())) == 3, done.stderr


def test_numba_alone_does_not_import_rvcore(tmp_path):
    script = tmp_path / "model.py"
    script.write_text("import numba, sys; numba.njit(lambda: 1)(); print('rvcore' in sys.modules)")
    assert run(script).stdout.strip() == "False"
