"""Runs the pinned cases under the recorder, and adds the calls that only compiled code makes."""

import numpy as np

import rvcore as rv
from tools.cross import recorder
from tools.cross.recorder import Call, NotedKernel

# These only forward to Python, or give an address.
LEFT_OUT = {
    "delegated_integers",
    "distributions",
    "copy_if_allowed",
    "call_on_words",
    "ziggurat_widths",
}
LEFT_OUT |= {name for name in recorder.SIGNATURES if name.endswith("_by_row")}
# The size of rv_step_cache.
_STEP_CACHE_WORDS = 128 * 9
# Generator's methods whose export has another name, or takes more arguments.
_EXPORTS = {
    "chisquare": ("chi_squared",),
    "geometric": ("geometric_exponential", 1),
    "logseries": ("log_series",),
    "negative_binomial": ("negative_binomial", 0),
    "pareto": ("lomax", 1.0),
    "standard_gamma": ("gamma", 1.0),
    "standard_t": ("student_t",),
    "vonmises": ("von_mises_wrapped",),
    "wald": ("inverse_gaussian",),
    "weibull": ("weibull", 1.0),
}


def record() -> list[Call]:
    recorder.install()
    from tests.table import CALLS

    # The rows' arguments include laws that are there for being too slow.
    for call in recorder.calls:
        call.runs = call.kernel is None
    from tests.support.digests import PINS

    for pin in PINS:
        pin.values()
    for row in CALLS:
        name, *more = _EXPORTS.get(row.method, (row.method,))
        if name in recorder.SIGNATURES:
            NotedKernel(name, *row.arguments, *more)
    _add_compiled_calls()
    _add_keyed_calls()
    _add_formulas()
    _add_curves()
    _add_curves_with_rows()
    return recorder.calls


def _add_compiled_calls() -> None:
    recorder.calls.append(Call("narrow_uniforms", [np.zeros(3001, np.float32), 3001]))
    NotedKernel("standard_normal_vectors", 33, 0, event_shape=(33,))
    NotedKernel("integer_zero_vectors", 33, event_shape=(33,))
    colors = np.array([550, 700, 30])
    for draws in (20, 96, 1200):
        NotedKernel("multivariate_hypergeometric", colors, 3, 1280, draws, event_shape=(3,))
    for process in (rv.PoissonProcess(3), rv.ArrivalSchedule([0, 1, 3], [0, 7], repeat=True)):
        name, *arguments = process._step
        recorder.calls.append(Call(name, [0.5, *arguments]))
    jumps, lanes = np.zeros((256, 4), np.uint64), rv.Xoshiro256x8(1).random_raw(32)
    recorder.noted_run("tabulate_jumps", jumps)
    recorder.noted_run("jump_engine", lanes, jumps, lanes[:4].copy())
    recorder.calls.append(Call("save_engine", [lanes.copy()]))
    recorder.calls.append(Call("load_engine", [lanes.copy(), 1]))
    trials, rows = np.arange(300) % 4, np.arange(300) % 2
    weights, counts = np.array([[0.2, 0, 0.8], [0.5, 0.3, 0.2]]), np.zeros((300, 3), np.int64)
    for name in ("varying_tally", "varying_multinomial"):
        recorder.calls.append(Call(name, [trials, rows, weights, 3, counts, 300]))
    for bits in (0, 8):
        chosen, cells = np.zeros(100, np.int64), np.zeros(256, np.int64)
        recorder.calls.append(Call("subset", [chosen, 100, 5000, cells, bits]))
    recorder.calls.append(
        Call("check_shortcut", [NotedKernel("poisson_search", 14.5), np.zeros(4)])
    )
    expanded, z = NotedKernel("poisson_cornish_fisher", 14.5), np.arange(-20, 21) / 5
    recorder.calls.append(Call("expand_normals", [expanded, z, np.zeros(len(z)), len(z)]))
    tree = np.arange(512.0) % 7
    recorder.calls.append(Call("weighted_subset", [np.zeros(100, np.int64), 100, tree, 256]))
    recorder.calls.append(Call("take_words", [np.zeros(100, np.int64), 100]))
    recorder.calls.append(Call("expand_pool", [np.arange(4, dtype=np.uint32), 4, lanes.copy()]))
    recorder.calls.append(Call("bytes", [np.zeros(3001, np.uint8), 3001]))
    recorder.calls.append(Call("permutation", [np.zeros(1001, np.int64), 1001]))
    for size in (1, 4, 8, 75):
        items = (np.arange(600 * size) % 251).astype(np.uint8)
        recorder.calls.append(Call("shuffle", [items, 300, size, size, 2]))


def _add_keyed_calls() -> None:
    """The word that follows a call shows the engine that it seeded."""
    extremes = [0, 1, -1, 2**32, 10**18, -(2**63), 2**63 - 1]
    recorder.calls.extend(Call("seed_by_integer", [seed]) for seed in extremes)
    keys, steps = (grid.ravel() for grid in np.meshgrid(extremes, extremes))
    for antithetic in False, True:
        stream = rv.Streams(7, antithetic=antithetic).keyed("a")._words
        for parts in 1, 2:
            for key, step in zip(extremes, extremes[::-1], strict=True):
                place = [key, ~key * (parts - 1), parts, step]
                cache = np.zeros(_STEP_CACHE_WORDS, np.int64)
                recorder.calls += [
                    Call("seed_by_key", [stream, *place]),
                    Call("keyed_uniform", [stream, *place, cache]),
                    Call("step_digest", [stream, step, parts, np.zeros(3, np.int64)]),
                ]
            by_step = [keys, ~keys, parts - 1, stream, steps, np.zeros(len(keys)), len(keys)]
            recorder.calls.append(Call("keyed_uniforms_by_step", by_step))


def _add_formulas() -> None:
    """Set-up calls each elementary function at a few points, if at all."""
    even = np.arange(-1000, 1001) / 1001
    wide = np.ldexp(1 + even / 3, np.arange(-1000, 1001))
    ranges = {
        **{"log": wide, "log1p": even, "atan": wide, "exp": 750 * even, "expm1": 40 * even},
        **{"sinpi": even / 2, "cospi": even, "normal_cdf": 39 * even, "normal_sf": 39 * even},
    }
    recorder.calls.extend(Call(name, [x, len(x)]) for name, x in ranges.items())
    exponents, ends = np.arange(-8, 42) / 4, 2 ** np.arange(50)
    recorder.calls.append(Call("power_sums_beyond_one", [exponents, ends, len(ends)]))
    counts = np.arange(16.0, 900)
    recorder.calls.append(Call("log_poisson_term", [counts, counts[::-1].copy(), len(counts)]))


def _add_curves() -> None:
    """Every function of every law in the table, from the middle to far out in both tails."""
    from rvcore._laws.base import functions
    from tests.table import LAWS

    tail = 10.0 ** -np.arange(1, 300, 13)
    levels = np.concatenate([tail, np.arange(1, 40) / 40, 1 - tail[:2]])
    for dist in (law.build() for law in LAWS):
        if dist._calls_out or not dist._has_cdf:
            continue
        curve, x = dist._curve, np.append(dist.ppf(levels), dist.isf(levels)).astype(float)
        density = functions.LOGPDF if hasattr(dist, "pdf") else functions.LOGPMF
        asked = {functions.PPF: levels, functions.ISF: levels}
        asked |= dict.fromkeys((functions.CDF, functions.LOGSF, density), x)
        for function, at in asked.items():
            arguments = [curve, function, at, len(at), np.empty(0, np.int64)]
            recorder.calls.append(Call("evaluate_curve", arguments))
        recorder.calls.append(Call("curve_moments", [curve, 1, np.zeros(3)]))


def _add_curves_with_rows() -> None:
    from rvcore._laws.base import functions
    from tests.pinned.elements import SPREAD
    from tests.table import MAKERS

    rows = np.arange(len(SPREAD))
    levels = (rows * 37 % len(rows) + 0.5) / len(rows)
    for dist in (make(SPREAD) for make in MAKERS.values()):
        asked = {functions.PPF: levels, functions.CDF: dist.ppf(levels).astype(float)}
        for function, at in asked.items():
            arguments = [dist._curve, function, at, len(at), rows]
            recorder.calls.append(Call("evaluate_curve", arguments))
