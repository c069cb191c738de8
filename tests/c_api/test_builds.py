"""Extensions build against the importable package or a release, and refuse a later version."""

import contextlib
import ctypes
import doctest
import importlib.util
import math
import re
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest

import rvcore as rv
from tests.c_api import probes
from tests.support.child import ROOT, python
from tools import c_interface
from tools.extension import build_project, build_source

NEEDS_CPP = pytest.mark.skipif(
    sys.platform != "win32" and not shutil.which("c++"), reason="no C++ compiler"
)


def test_cython_example_gives_the_values_of_python(tmp_path):
    folder = shutil.copytree(ROOT / "examples/cython_extension", tmp_path / "example")
    example = build_project(folder, "single_server")

    def samplers():
        rng = rv.default_rng(1)
        return rv.Exponential(mean=3).bind(rng), rv.Gamma(2.5).bind(rng)

    gap, service = samplers()
    wait = total = 0.0
    for _ in range(1000):
        total += wait
        wait = max(wait + service() - gap(), 0.0)
    assert example.mean_wait(*samplers(), 1000) == total / 1000
    assert doctest.testmod(example, extraglobs={"rv": rv}, verbose=False) == (0, 3)
    short = rv.Uniform().bind(rv.Replay([0.5]))
    with pytest.raises(RuntimeError, match="Replay ran out"):
        example.mean_wait(short, short, 2)


@pytest.mark.skipif(sys.platform == "darwin", reason="Apple's compiler has no OpenMP")
@NEEDS_CPP
def test_openmp_example_gives_the_values_of_python(tmp_path):
    def final_size(rng, people, mean_r0):
        rate = rng.gamma(10, mean_r0 / 10) / people
        susceptible, infected = people - 1, 1
        while infected:
            infected = rng.binomial(susceptible, 1 - math.exp(-rate * infected))
            susceptible -= infected
        return people - susceptible

    folder = shutil.copytree(ROOT / "examples/openmp_extension", tmp_path / "example")
    example, stream = build_project(folder, "outbreaks"), rv.Streams(42).keyed("town")
    # OpenMP's idle threads would outlive this test, and a later one forks.
    script = """
import outbreaks, rvcore as rv
stream = rv.Streams(42).keyed("town")
print(outbreaks.final_sizes(stream, 500, 10_000, 1.8, 2))
"""
    wanted = [final_size(stream.generator(run), 10_000, 1.8) for run in range(500)]
    assert example.final_sizes(stream, 500, 10_000, 1.8, 1) == wanted
    assert python("-c", script, cwd=folder).stdout.strip() == str(wanted)
    with pytest.raises(ValueError, match="scale must be non-negative"):
        example.final_sizes(stream, 500, 10_000, -1, 1)
    text = (folder / "outbreaks.cpp").read_text(encoding="utf-8")
    page = (ROOT / "docs/c.md").read_text(encoding="utf-8")
    assert all(part in text for part in re.findall(r"```cpp\n(.*?)```", page, re.DOTALL)[:2])


def test_cython_declares_every_function(tmp_path):
    page = (ROOT / "docs/c.md").read_text(encoding="utf-8")
    [snippet] = re.findall(r"```cython\n(.*?)```", page, re.DOTALL)
    rest = """
def rest(sampler):
    cdef long long value
    cdef rvcore.handle *held = rvcore.acquire(sampler)
    rvcore.fill_integers(held, <int64_t *>&value, 1)
    found = value, rvcore.draw_integer(held), rvcore.is_integer(held), rvcore.event_size(held)
    rvcore.release(held)
    return found

def counts(generator, double lam):
    cdef rvcore.rng *rng = rvcore.acquire_rng(generator)
    found = rvcore.standard_uniform(rng), rvcore.poisson(rng, lam), rvcore.rng_failed(rng)
    rvcore.release_rng(rng)
    return found
"""
    text = f"from libc.stdint cimport int64_t\nimport rvcore\n{snippet}{rest}"
    module = build_source(tmp_path, "declared.pyx", text)
    law = rv.Poisson(50)
    assert module.rest(law.bind(1)) == (*law.sample(2, rng=1), True, 1)
    out = rv.Uniform().sample(9)
    module.fill(law.bind(1), out)
    assert out.tolist() == law.sample(9, rng=1).tolist()
    stream, rng = rv.Streams(1).keyed("policy"), rv.default_rng(1)
    module.claims(stream, out)
    assert out.tolist() == [stream.generator(i).gamma(2, 500) for i in range(9)]
    assert module.counts(rv.default_rng(1), 3) == (rng.random(), rng.poisson(3), False)
    for call, error in [
        (lambda: module.counts(rng, -1), ValueError),
        (lambda: module.counts(None, 1), TypeError),
        (lambda: module.claims(None, out), TypeError),
    ]:
        with pytest.raises(error):
            call()


def test_an_extension_built_on_the_released_header_runs():
    """0.1.0 had the same header."""
    probe = probes.built("probe.c", include=ROOT / "tests/c_api/interface_1_0")
    law = rv.Poisson(50)
    handle, reals, integers = probe.acquire(law.bind(1)), np.empty(3), np.empty(3, np.int64)
    found = [probe.draw_real(handle), probe.draw_integer(handle)]
    assert probe.fill(handle, reals, False) == probe.fill(handle, integers, True) == 0
    assert probe.describe(handle) == (1, 1, 0)
    probe.release(handle)
    assert [*found, *reals, *integers] == law.sample(8, rng=1).tolist()


def test_generated_code_is_up_to_date():
    for path, text in c_interface.files().items():
        assert path.read_text(encoding="utf-8") == text, "run python -m tools.c_interface"


class Table(ctypes.Structure):
    _fields_ = (
        ("major", ctypes.c_int),
        ("minor", ctypes.c_int),
        ("pointers", ctypes.c_void_p * 17),
        ("method_count", ctypes.c_size_t),
    )


@pytest.mark.parametrize(
    ("major", "minor", "methods", "message"),
    [
        (1, 0, 999, r"built for version 1\.\d+ .* has 1\.0: upgrade rvcore"),
        (1, 99, 1, "upgrade rvcore"),
        (0, 99, 999, r"built for version 1\.\d+ .* has 0\.99: upgrade rvcore"),
        (2, 99, 999, r"built for version 1\.\d+ .* has 2\.99: rebuild the extension"),
        (1, 99, 999, None),
    ],
)
def test_another_installed_version(tmp_path, monkeypatch, probe, major, minor, methods, message):
    kinds = ctypes.py_object, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p
    new_capsule = ctypes.PYFUNCTYPE(*kinds)(("PyCapsule_New", ctypes.pythonapi))
    table, name = Table(major, minor, method_count=methods), b"rvcore._c_api.table"
    monkeypatch.setattr("rvcore._c_api.table", new_capsule(ctypes.addressof(table), name, None))
    # A copy has not found the table yet.
    spec = importlib.util.spec_from_file_location("probe", shutil.copy(probe.__file__, tmp_path))
    with pytest.raises(ImportError, match=message) if message else contextlib.nullcontext():
        importlib.util.module_from_spec(spec)


def test_released_members_of_the_table_keep_their_places():
    header = Path(rv.get_include(), "rvcore.h").read_text(encoding="utf-8")
    released = ["acquire", "release", "draw_real", "draw_integer", "fill_reals", "fill_integers"]
    released += ["failed", "is_integer", "event_size"]
    released += ["acquire_rng", "release_rng", "read_keyed", "keyed_rng", "word"]
    table = header[header.index("struct rvcore_table {") :]
    assert re.findall(r"\(\*(\w+)\)\(", table)[: len(released)] == released


def test_released_methods_keep_their_places():
    released = """beta binomial chisquare exponential f gamma geometric gumbel hypergeometric
        integers laplace logistic lognormal logseries negative_binomial noncentral_chisquare
        noncentral_f normal pareto poisson power random rayleigh standard_cauchy
        standard_exponential standard_gamma standard_normal standard_t triangular uniform vonmises
        wald weibull zipf"""
    names = c_interface.listed(c_interface.HEADER.read_text(encoding="utf-8"))
    assert names[:34] == released.split()
