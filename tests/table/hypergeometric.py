import numpy as np
from hypothesis import strategies as st
from scipy import stats

import rvcore as rv
from tests.support.elements import whole
from tests.support.listings import LongCheck, Picture, Remarks, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import counts, log_choose
from tests.support.precise.special import mp
from tests.support.ranges import COUNT, magnitudes
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


def reference(good, bad, draws):
    """SciPy's, whose cdf is NaN between the integers."""
    frozen = stats.hypergeom(good + bad, good, draws)
    at_integers = frozen.cdf
    frozen.cdf = lambda x: at_integers(np.floor(x))
    return frozen


def law(good, bad, draws, **options):
    arguments = {"good": good, "bad": bad, "draws": draws}
    return Law(rv.Hypergeometric, arguments, reference(good, bad, draws), **options)


# Each corner of the table, small means, and variances on both sides of 10 and of 400.
CALLED = [
    (5, 8, 4),
    (900, 100, 901),
    (79, 80, 79),
    (81, 80, 80),
    (200, 300, 400),
    (300, 200, 400),
    (4000, 3000, 3400),
]
ITEMS = st.integers(0, 100) | magnitudes(0, 9).map(int)


def hypergeometric(good, bad, draws):
    mode = mp.floor((draws + 1) * (good + 1) / (good + bad + 2))

    def log_mass(k):
        return log_choose(good, k) + log_choose(bad, draws - k) - log_choose(good + bad, draws)

    def cells(k):
        return (int(k), int(bad - draws + k)), (int(good - k), int(draws - k))

    def tails(k):
        if k < mode:
            return sp.from_lower(log_mass(k) + mp.log(sp.table_sum(*cells(k)[::-1])))
        return sp.from_upper(log_mass(k + 1) + mp.log(sp.table_sum(*cells(k + 1))))

    return counts(log_mass, tails, max(draws - bad, 0), min(good, draws), mode)


def _urn(good, bad, share):
    return {"good": good, "bad": bad, "draws": min(round(share * (good + bad)), good + bad)}


def hypergeometric_moments(good, bad, draws):
    total = good + bad
    spread = good * bad * draws * (total - draws)
    return good * draws / max(total, 1), spread and spread / total**2 / (total - 1)


ROWS = [
    law(70, 50, 100, refuses=("cornish-fisher", "transformed-rejection")),
    *(law(*counts) for counts in ((3190, 3200, 3200), (3300, 3200, 3400))),
    *(Call("hypergeometric", counts, reference(*counts)) for counts in CALLED),
    Refusal(rv.Hypergeometric, {"good": -1, "bad": 3, "draws": 1}, "good"),
    Refusal(rv.Hypergeometric, {"good": 1, "bad": 2**62 + 1, "draws": 1}, "bad"),
    Refusal(rv.Hypergeometric, {"good": 1, "bad": 3, "draws": 5}, "draws"),
    Refusal("hypergeometric", {"ngood": 10**9, "nbad": 3, "nsample": 1}, "ngood"),
    Refusal("hypergeometric", {"ngood": 1, "nbad": [3, -1], "nsample": 1}, "nbad"),
    Refusal("hypergeometric", {"ngood": 1, "nbad": [3, 1], "nsample": 3}, "nsample"),
    Search(rv.Hypergeometric, {"good": COUNT, "bad": COUNT, "draws": COUNT}),
    Search("hypergeometric", {"ngood": ITEMS, "nbad": ITEMS, "nsample": ITEMS}, low=0),
    Accuracy(
        rv.Hypergeometric,
        hypergeometric,
        {"good": spans.ITEMS, "bad": spans.ITEMS, "share": spans.SHARE},
        arrange=_urn,
    ),
    Moments(
        rv.Hypergeometric,
        hypergeometric_moments,
        {"good": extremes.COUNTS, "bad": extremes.COUNTS, "draws": extremes.COUNTS},
        hard=[
            {"good": 10**17, "bad": 3, "draws": 10**17},
            {"good": 2**62, "bad": 2**62, "draws": 0},
        ],
    ),
    Elements("Hypergeometric", lambda a, **k: rv.Hypergeometric(whole(a), 30, whole(a / 2), **k)),
    LongCheck(
        "hypergeometric(500, 700, 100)",
        rv.Hypergeometric(500, 700, 100),
        stats.hypergeom(1200, 500, 100),
    ),
    LongCheck(
        "hypergeometric(5000, 7000, 3000)",
        rv.Hypergeometric(5000, 7000, 3000),
        stats.hypergeom(12_000, 5000, 3000),
    ),
    Picture(rv.Hypergeometric, "counts", 0, 12, ["10, 40, 12", "30, 20, 12"]),
    Translation("hypergeom(M, n, N)", "Hypergeometric(n, M - n, N)"),
    Remarks(
        rv.Hypergeometric,
        methods={"search": "variance ≤ 400"},
        fitting=["Fix two of its three parameters."],
    ),
]
LACKS = {Fit: "two parameters must be held"}
