"""Every example runs, and one that plots saves its picture in the current directory."""

import heapq
import runpy
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import integrate, stats

import rvcore as rv
from tests.support.child import ROOT, python
from tests.support.fit import assert_fits, assert_mean

# These run in this process, so that their own tests need not compile them again.
COMPILED = "gillespie", "network_epidemic"
EXAMPLES = sorted(path for path in (ROOT / "examples").glob("*.py") if path.stem not in COMPILED)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_example_runs(example, tmp_path):
    done = python(example, cwd=tmp_path, MPLBACKEND="Agg")
    assert done.stdout.strip()
    assert "FAILED" not in done.stdout
    assert "Warning" not in done.stderr
    if "matplotlib" in example.read_text(encoding="utf-8"):
        assert any(tmp_path.iterdir())


def run_here(name, capsys):
    names = runpy.run_path(str(ROOT / "examples" / f"{name}.py"), run_name="__main__")
    assert capsys.readouterr().out.strip()
    return SimpleNamespace(**names)


def on_one_and_two_threads(function, *arguments):
    import numba

    before, found = numba.get_num_threads(), []
    try:
        for threads in 1, min(2, numba.config.NUMBA_NUM_THREADS):
            numba.set_num_threads(threads)
            found.append(function(*arguments))
    finally:
        numba.set_num_threads(before)
    assert_array_equal(*found)
    return found[0]


def test_gillespie_agrees_with_the_equations_of_its_moments(capsys, seed):
    model, luck = run_here("gillespie", capsys), rv.Streams(seed).keyed("cell")
    mrna, protein = on_one_and_two_threads(model.cells, luck, 40_000, 3.0)
    assert model.cell.py_func(luck.generator(7), 3.0) == (mrna[7], protein[7])

    def slopes(_, moments):
        m, p, covariance, variance = moments
        made, lost = model.TRANSLATION * m, model.PROTEIN_DECAY * p
        return [
            model.TRANSCRIPTION - model.MRNA_DECAY * m,
            made - lost,
            made - (model.MRNA_DECAY + model.PROTEIN_DECAY) * covariance,
            made + lost + 2 * (model.TRANSLATION * covariance - model.PROTEIN_DECAY * variance),
        ]

    m, p, covariance, variance = integrate.solve_ivp(slopes, (0, 3), [0] * 4, rtol=1e-8).y[:, -1]
    assert_fits(mrna, stats.poisson(m))
    found = np.column_stack([protein, (mrna - m) * (protein - p), (protein - p) ** 2])
    assert_mean(found, [p, covariance, variance])


def first_passages(contacts, delays):
    """Dijkstra's search from the first ten people, where `delays(j, i, day)` is from j to i."""
    reached, queue = {}, [(0, i) for i in range(10)]
    while queue:
        day, j = heapq.heappop(queue)
        if j not in reached:
            reached[j] = day
            for i in contacts[j].tolist():
                for delay in delays(j, i, day)[:1]:
                    heapq.heappush(queue, (day + delay, i))
    return reached


def test_the_network_epidemic_agrees_with_shortest_paths(capsys, seed):
    model, streams = run_here("network_epidemic", capsys), rv.Streams(seed)
    contacts, risk, days = model.network(600, streams["network"]), 0.12, 30
    meeting, illness = streams.keyed("meeting"), streams.keyed("illness")
    infected = on_one_and_two_threads(model.outbreak, contacts, risk, streams, days)
    durations = [1 + illness.generator(i).poisson(4) for i in range(len(contacts))]

    def delays(j, i, day):
        later = np.arange(day + 1, min(day + durations[j] + 1, days))
        return later[meeting.random((j, i), later) < risk] - day

    expected = first_passages(contacts, delays)
    assert 10 < len(expected) < len(contacts)
    assert {i: day for i, day in enumerate(infected) if day != model.NEVER} == expected
