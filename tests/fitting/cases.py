"""The table's laws to fit, and their likelihoods here and in SciPy."""

import warnings

import numpy as np
from scipy import stats

from tests.support.rows import Fit
from tests.table import rows_of

CONTINUOUS = [row for row in rows_of(Fit) if hasattr(row.family, "pdf")]
DISCRETE = [row for row in rows_of(Fit) if hasattr(row.family, "pmf")]
LAWS = [row.law for row in CONTINUOUS + DISCRETE]


def name_of(case):
    return type(case[0] if isinstance(case, tuple) else case).__name__


def likelihood(law, x):
    return (law.logpdf(x) if hasattr(law, "pdf") else law.logpmf(x)).sum()


def likelihood_of_scipy(family, keywords, x):
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        if hasattr(family, "pmf"):
            return -stats.fit(family, x, keywords, optimizer=_seeded).nllf()
        params = family.fit(x, **keywords)
        # A beta law with a pole is no PERT law.
        if family is stats.beta and not keywords and min(params[:2]) < 1:
            return -np.inf
        return family.logpdf(x, *params).sum()


def _seeded(*arguments, **keywords):
    from scipy.optimize import differential_evolution

    return differential_evolution(*arguments, **keywords, seed=1)
