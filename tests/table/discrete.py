from math import inf, nan

import numpy as np
from scipy import stats

import rvcore as rv
from tests.support.elements import three_weights
from tests.support.rows import Elements, Law, Refusal


def table(weights, values=None):
    arguments = {"weights": weights} | ({} if values is None else {"values": values})
    support = np.arange(len(weights)) if values is None else np.array(values)
    reference = stats.rv_discrete(values=(support, np.divide(weights, np.sum(weights))))()
    return Law(rv.Discrete, arguments, reference, rtol=1e-7)


ROWS = [
    table([6, 3, 1]),
    table([2, 5, 1, 2], [40, -7, 3, 12]),
    table([(1 + k % 7) ** 3 for k in range(300)]),
    Refusal(rv.Discrete, {"weights": [2, -1, 1]}, r"weights\[1\]"),
    Refusal(rv.Discrete, {"weights": [2, 1, nan]}, r"weights\[2\]"),
    Refusal(rv.Discrete, {"weights": [inf, 1]}, r"weights\[0\]"),
    Refusal(rv.Discrete, {"weights": [0, 0]}, "weights"),
    Refusal(rv.Discrete, {"weights": []}, "weights"),
    Refusal(rv.Discrete, {"weights": [[1, 2], [0, 0]]}, "weights"),
    Refusal(rv.Discrete, {"weights": ["a"]}, "weights", TypeError),
    Refusal(rv.Discrete, {"weights": [1, 2], "values": [1]}, "values"),
    Refusal(rv.Discrete, {"weights": [1, 2], "values": [1, nan]}, r"values\[1\]"),
    Refusal(rv.Discrete, {"weights": [1, 2], "cutpoints": 0}, "cutpoints"),
    Refusal(rv.Discrete, {"weights": [1, 2], "cutpoints": 4, "method": "alias"}, "method"),
    Refusal("choice", {"a": 2, "p": [0.5, 0.6]}, "p"),
    Refusal("choice", {"a": 3, "p": [0.5, 0.5]}, "p"),
    Refusal("choice", {"a": 2, "p": [1.5, -0.5]}, r"p\[1\]"),
    Elements("Discrete", lambda a, **k: rv.Discrete(three_weights(a), values=[-1, 2, 7], **k)),
]
