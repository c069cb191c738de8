"""Generator's `power`, which has no class."""

from scipy import stats

from tests.support.ranges import POSITIVE
from tests.support.rows import Call, Refusal, Search

ROWS = [
    Call("power", (0.3,), stats.powerlaw(0.3)),
    Call("power", (5.0,), stats.powerlaw(5)),
    Refusal("power", {"a": 0}, "a must"),
    Search("power", {"a": POSITIVE}, low=0, high=1),
]
