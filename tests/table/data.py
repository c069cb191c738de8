from math import inf, nan

import numpy as np
from scipy import stats

import rvcore as rv
from tests.support.rows import Law, Refusal


def grouped(counts, edges):
    return stats.rv_histogram((np.array(counts), np.array(edges)), density=False)()


COUNTS, EDGES = [31, 0, 10, 25, 1, 34], [-0.25, 0.5, 0.75, 1, 1.5, 1.75, 4]
RESAMPLED = stats.rv_discrete(values=([-2, 4, 9], [1 / 7, 4 / 7, 2 / 7]))()

ROWS = [
    Law(rv.Empirical, {"data": [4, 9, 4, -2, 4, 9, 4]}, RESAMPLED),
    Law(rv.InterpolatedEmpirical, {"data": [4, 1, 6, 1.5]}, grouped([1, 1, 1], [1, 1.5, 4, 6])),
    Law(rv.Histogram, {"counts": COUNTS, "edges": EDGES}, grouped(COUNTS, EDGES)),
    *(
        Refusal(cls, {"data": data}, culprit)
        for cls in (rv.Empirical, rv.InterpolatedEmpirical)
        for data, culprit in (
            ([1, 2, nan], r"data\[2\]"),
            ([1, None], r"data\[1\]"),
            ([inf, 1], r"data\[0\]"),
            ([], "data"),
            (np.ones((2, 2)), "data"),
        )
    ),
    Refusal(rv.InterpolatedEmpirical, {"data": ["a", "b"]}, "data", TypeError),
    Refusal(rv.InterpolatedEmpirical, {"data": [-1e308, 1e308]}, "range of data"),
    Refusal(rv.Histogram, {"counts": [1, nan], "edges": [0, 1, 2]}, r"counts\[1\]"),
    Refusal(rv.Histogram, {"counts": [0, 0], "edges": [0, 1, 2]}, "counts"),
    Refusal(rv.Histogram, {"counts": [1, 1], "edges": [0, 2, 1]}, r"edges\[2\]"),
    Refusal(rv.Histogram, {"counts": [1, 1], "edges": [0, 1, inf]}, r"edges\[2\]"),
    Refusal(rv.Histogram, {"counts": [1, 1], "edges": [0, 1]}, "edges"),
    Refusal(rv.DynamicDiscrete, {"weights": [1, -1]}, r"weights\[1\]"),
    Refusal(rv.DynamicDiscrete, {"weights": [1e308, 1e308]}, "sum of weights"),
]
