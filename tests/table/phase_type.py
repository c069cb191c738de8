from math import nan

from hypothesis import strategies as st
from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Remarks
from tests.support.precise import spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference
from tests.support.precise.special import mp
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search

ERLANG = [[-2, 2, 0], [0, -2, 2], [0, 0, -2]]
RATES = st.floats(1e-40, 1e40)
SHARES = st.floats(0, 1)


def circling(rate):
    """Both phases are absorbed at rate 1, so the time is exponential after rate + 1 visits."""
    return {"initial": [0.25, 0.75], "rates": [[-rate - 1, rate], [rate, -rate - 1]]}


def two_phases(first, second, onward, back):
    return [[-first, onward * first], [back * second, -second]]


def chain(initial, rates, culprit, **method):
    return Refusal(rv.PhaseType, {"initial": initial, "rates": rates, **method}, culprit)


def phase_type(initial, rates):
    """Of two phases, from the eigenvalues. The digits cover what cancels in a cdf of 1e-900."""
    (a, b), (c, d) = rates
    with mp.workdps(1200):
        fast = (a + d - mp.sqrt((a - d) ** 2 + 4 * b * c)) / 2
        slow = (a * d - b * c) / fast
        share = (initial[0] * (a + b) + initial[1] * (c + d) - fast) / (slow - fast)

    def scaled(x):
        """Each eigenvalue's term of the sf, over exp(slow x)."""
        return share, (1 - share) * sp.exp((fast - slow) * x)

    def digits(x):
        return 300 + 2 * max(0, -int(mp.mag(fast * x) * 0.31))

    def tails(x):
        with mp.workdps(digits(x)):
            return sp.from_upper(slow * x + mp.log(sum(scaled(x))))

    def log_density(x):
        with mp.workdps(digits(x or 1)):
            first, second = scaled(x)
            return slow * x + mp.log(max(-slow * first - fast * second, 0))

    return Reference(log_density, tails, low=0)


def _chain_of_two(rate, slower, start, onward, back):
    second = rate * slower
    if not (1e-150 <= min(rate, second) <= max(rate, second) <= 1e150 and 1e-80 < slower < 1e80):
        return None
    rates = [[-rate, onward * rate], [back * second, -second]]
    return {"initial": [start, 1 - start], "rates": rates}


def phase_type_moments(initial, rates):
    inverse = (-mp.matrix(rates)) ** -1
    times = inverse * mp.ones(len(initial), 1)
    first, second = (mp.fdot(initial, each) for each in (times, inverse * times))
    return first, 2 * second - first**2


TWO_PHASES = [
    [[-first, onward * first], [back * second, -second]]
    for first in (1e-150, 1.0, 1e70, 1e150)
    for second in (1e-150, 1e-80, 1.0, 1e150)
    for onward, back in ((0, 0), (1e-17, 0.5), (1, 0), (1, 1 - 2**-40))
]

ROWS = [
    Law(rv.PhaseType, {"initial": [1, 0, 0], "rates": ERLANG}, stats.gamma(3, scale=0.5)),
    Law(rv.PhaseType, circling(1001), stats.expon(), slow=("jumps",)),
    Law(rv.PhaseType, circling(2), stats.expon()),
    chain([1, 0], ERLANG, "rates"),
    chain([0.7, 0.7, 0], ERLANG, "initial"),
    chain([0, 0, 0], ERLANG, "initial"),
    chain([1, -1, 1], ERLANG, r"initial\[1\]"),
    chain([1], [[2]], "rates"),
    chain([1], [[nan]], "rates"),
    chain([1, 0], [[-1, -1], [0, -1]], "rates"),
    chain([1, 0], [[-1, 2], [0, -1]], "rates"),
    chain([1, 0], [[-1, 1], [1, -1]], "never absorbed"),
    chain(*circling(1e7).values(), "jumps", method="jumps"),
    Search(
        rv.PhaseType,
        {
            "initial": st.lists(st.floats(0, 0.5), min_size=2, max_size=2),
            "rates": st.builds(two_phases, RATES, RATES, SHARES, SHARES),
        },
    ),
    Accuracy(
        rv.PhaseType,
        phase_type,
        {
            "rate": spans.Range(spans.SCALE.draw, (1e-140, 1e140)),
            "slower": spans.Range(spans.SCALE.draw, (1e-70, 1e70)),
            "start": spans.options(0.25, 1.0),
            "onward": spans.Range(lambda rng, wide: float(rng.random()), (1e-17, 1.0)),
            "back": spans.Range(lambda rng, wide: float(rng.random()), (0.0, 1 - 1e-12)),
        },
        arrange=_chain_of_two,
    ),
    Moments(
        rv.PhaseType,
        phase_type_moments,
        {"initial": ([1.0, 0.0], [0.25, 0.75]), "rates": TWO_PHASES},
    ),
    LongCheck("phase-type with a loop", rv.PhaseType([1, 0], [[-3, 2], [1, -2]]), stats.expon()),
    Picture(rv.PhaseType, "positive", 0, 5, ["[1, 0], [[-2, 2], [0, -1]]"]),
    Remarks(rv.PhaseType, methods={"jumps": "up to 1,000 jumps on average"}),
]
LACKS = {Elements: "it takes no arrays", Fit: "it has no fit"}
