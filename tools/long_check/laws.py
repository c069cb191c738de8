"""Draws from each law at length, and judges its fit and its serial correlation."""

import time

import numpy as np

import rvcore as rv
from tests.support.fit import FALSE_ALARM_BUDGET, seed_for
from tools.long_check.bins import Bins
from tools.long_check.cases import CASES, CONTROLS
from tools.long_check.tally import BLOCK, Tally

DRAWS = 10**9
# Half the budget, over two p-values a case. The other half is for dieharder.
ALPHA = FALSE_ALARM_BUDGET / 2 / (2 * len(CASES))

_ROW = "{:36}{:24}{:>9}{:>10}{:>9}  {}"


def pvalues(case, draws):
    """Those of the fit and of the serial correlation."""
    rng = rv.default_rng(seed_for(case.name))
    tally = Tally(Bins(case.reference))
    buffer = np.empty(BLOCK, np.int64 if tally.bins.discrete else float)
    for done in range(0, draws, BLOCK):
        block = buffer[: draws - done]
        case.law.sample(rng=rng, out=block)
        tally.add(block)
    return tally.fit_pvalue(), tally.serial_pvalue()


def check(draws, pattern):
    """Prints a row for each case whose name holds `pattern`, and returns the names that failed."""
    print(f"\n{draws:,} draws a case; a p-value below {ALPHA:.2g} rejects")
    print(_ROW.format("case", "method", "fit p", "serial p", "seconds", "").rstrip())
    failed = [case.name for case in matching(CASES, pattern) if not _judge(case, draws, "passed")]
    if draws < DRAWS:
        print(f"The wrong laws are left out: they take {DRAWS:,} draws to reject.")
    elif controls := matching(CONTROLS, pattern):
        print("Wrong laws, which must be rejected:")
        failed += [case.name for case in controls if not _judge(case, draws, "rejected")]
    return failed


def matching(cases, pattern):
    return [case for case in cases if pattern.lower() in case.name.lower()]


def _judge(case, draws, wanted):
    start = time.process_time()
    fit, serial = pvalues(case, draws)
    seconds = time.process_time() - start
    verdict = "passed" if fit > ALPHA and serial > ALPHA else "rejected"
    shown = verdict if verdict == wanted else f"FAILED: {verdict}"
    figures = f"{fit:.2g}", f"{serial:.2g}", f"{seconds:.1f}"
    print(_ROW.format(case.name, case.law.method, *figures, shown), flush=True)
    return verdict == wanted
