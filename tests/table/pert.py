from scipy import stats

import rvcore as rv
from tests.support.listings import RISES_TO_A_LIMIT, SEVERAL_PEAKS, Picture, Remarks
from tests.support.precise import extremes, spans
from tests.support.ranges import FINITE, NON_NEGATIVE, POSITIVE
from tests.support.rows import Accuracy, Elements, Fit, Law, Moments, Refusal, Search
from tests.table.beta import beta


def pert(low, mode, high, shape):
    a, b = (1 + shape * side / (high - low) for side in (mode - low, high - mode))
    return beta(a, b, low, high)


def pert_moments(low, mode, high, shape):
    mean = (low + shape * mode + high) / (shape + 2)
    return mean, (mean - low) * (high - mean) / (shape + 3)


ROWS = [
    Law(rv.Pert, {"low": 2, "mode": 5, "high": 14}, stats.beta(2, 4, 2, 12)),
    Law(rv.Pert, {"low": -1, "mode": 0, "high": 0, "shape": 2}, stats.beta(3, 1, -1)),
    Refusal(rv.Pert, {"low": 0, "mode": 2, "high": 1}, "mode"),
    Refusal(rv.Pert, {"low": 1, "mode": 1, "high": 0}, "high"),
    Search(
        rv.Pert,
        {
            "low": POSITIVE.map(lambda x: -x),
            "mode": FINITE.map(lambda x: x * 1e-300),
            "high": POSITIVE,
            "shape": NON_NEGATIVE,
        },
    ),
    Accuracy(
        rv.Pert,
        pert,
        spans.SPAN | {"share": spans.SHARE, "shape": spans.widened(spans.SHAPE, 0.0)},
        arrange=spans.interval,
    ),
    Moments(
        rv.Pert, pert_moments, {**extremes.PEAKED, "shape": (0.0, 4.0, 1e17, *extremes.SCALES)}
    ),
    Elements("Pert", lambda a, **k: rv.Pert(0, a, 1001, **k)),
    Fit(rv.Pert(1, 3, 9), stats.beta, {}),
    Picture(rv.Pert, "bounded", 0, 10, ["0, 2, 10", "0, 5, 10"]),
    Remarks(
        rv.Pert,
        fitting=[
            RISES_TO_A_LIMIT,
            SEVERAL_PEAKS,
            "`shape` is estimated too. Give `shape=4` for the classic distribution.",
        ],
    ),
]
