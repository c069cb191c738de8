"""Pipes the words of the engine, or of many keyed generators, into dieharder's tests."""

import contextlib
import re
import subprocess
import tempfile
import time
from typing import NamedTuple

import rvcore as rv
from tests.support.fit import seed_for
from tools.long_check.keyed import WALKS, Joined

SOURCES = ("engine", *WALKS)
# The settings that `dieharder -a` goes through. Alone, these tests would try one, or none.
NTUPLES = {200: range(1, 13), 201: range(2, 6), 202: range(2, 6), 203: range(33)}
# Raw words from stdin, and more samples until no result is WEAK.
_COMMAND = ["dieharder", "-g", "200", "-Y", "1"]
# -Y 1 asks for the exact Kolmogorov-Smirnov test, -k 2, which is too slow for this test's samples.
_KS_TEST = 204
_WORDS_A_WRITE = 2**13


class Run(NamedTuple):
    number: int
    ntuple: int | None
    rating: str

    @property
    def name(self):
        return str(self.number) if self.ntuple is None else f"{self.number}:{self.ntuple}"


class Result(NamedTuple):
    test: str
    samples: int
    pvalue: float
    verdict: str


def offered():
    listing = subprocess.run(["dieharder", "-l"], capture_output=True, text=True).stdout
    rows = re.findall(r"-d (\d+)\s.*\t *(\S.*)$", listing, re.MULTILINE)
    if not rows:
        raise ValueError(f"`dieharder -l` lists no tests: {listing!r}")
    return [
        Run(int(number), ntuple, rating.strip())
        for number, rating in rows
        for ntuple in NTUPLES.get(int(number), [None])
    ]


def select(names, runs):
    """Those of `runs` that are named, in the order named."""
    chosen = []
    for name in names:
        found = [r for r in runs if name in ("all", r.rating.lower(), str(r.number), r.name)]
        if not found:
            raise ValueError(f"dieharder has no test {name!r}; `dieharder -l` lists the numbers")
        chosen += found
    return list(dict.fromkeys(chosen))


def output_of(run, engine):
    ntuple = [] if run.ntuple is None else ["-n", str(run.ntuple)]
    exact = [] if run.number == _KS_TEST else ["-k", "2"]
    command = [*_COMMAND, *exact, "-d", str(run.number), *ntuple]
    # A pipe for the output could fill up while we are blocked in writing.
    with tempfile.TemporaryFile("w+") as output:
        with (
            contextlib.suppress(BrokenPipeError),
            subprocess.Popen(command, stdin=subprocess.PIPE, stdout=output, stderr=output) as child,
        ):
            while True:
                child.stdin.write(engine.random_raw(_WORDS_A_WRITE))
        output.seek(0)
        return output.read()


def results_in(output):
    """The final results, and the WEAK ones of earlier rounds, which had fewer samples."""
    rows = re.findall(r"^ *(\w+)\|.*\| *(\d+)\|([\d.]+)\| *([A-Z]+) *$", output, re.MULTILINE)
    results = [Result(test, int(samples), float(p), verdict) for test, samples, p, verdict in rows]
    if not results:
        raise RuntimeError(f"dieharder gave no result:\n{output}")
    most = results[-1].samples
    weak = [result for result in results if result.samples < most and result.verdict == "WEAK"]
    return [result for result in results if result.samples == most], weak


def check(runs, source="engine"):
    """Prints a row for each run, and returns the names of those rated Good that did not pass."""
    print(f"\ndieharder on {source}, {len(runs)} runs")
    print(f"{'test':29}{'results':>8}{'samples':>9}  {'p':17}{'seconds':>8}")
    failed = []
    for run in runs:
        start = time.perf_counter()
        if source == "engine":
            name = f"dieharder {run.name}"
            engine = rv.Xoshiro256x8(seed_for(name))
        else:
            name = f"dieharder {run.name} on {source}"
            engine = Joined(WALKS[source], seed_for(name))
        final, weak = results_in(output_of(run, engine))
        pvalues = sorted(result.pvalue for result in final)
        span = f"{pvalues[0]:.4f}" + (f" to {pvalues[-1]:.4f}" if len(final) > 1 else "")
        verdicts = sorted({result.verdict for result in final})
        notes = [f"WEAK at {result.samples} samples (p = {result.pvalue:.4f})" for result in weak]
        if run.rating != "Good":
            notes.append(f"rated {run.rating}, so not counted")
        elif verdicts != ["PASSED"]:
            failed.append(name)
        print(
            f"{run.name:8}{final[0].test:21}{len(final):8}{final[0].samples:9}  {span:17}"
            f"{time.perf_counter() - start:8.1f}  {'; '.join(verdicts + notes)}",
            flush=True,
        )
    return failed
