import copy
import datetime as dt

import numpy as np
import pytest

import rvcore as rv

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("values", "chances"),
    [
        ([1, 2, 3], [0.2, 0.3, 0.5]),
        ([0, 1], [0.3, 0.7]),
        (range(3), (0.33, 0.33, 0.33)),
        (np.array([0.5, 2.5]), np.array([0.1, 0.9], np.float32)),
        ([(0, 1), (1, 1)], [0.3, 0.7]),
    ],
)
def test_the_order_of_choice_warns_unless_keywords_are_used(values, chances):
    with pytest.warns(UserWarning, match="weights first") as caught:
        law = rv.Discrete(values, chances)
    assert [each.filename for each in caught] == [__file__]
    assert law == rv.Discrete(values, values=chances) == copy.deepcopy(law)
    assert law == rv.from_dict(law.to_dict())


def test_likely_calls_do_not_warn():
    rv.Discrete([3, 1], [0, 1])
    rv.Discrete([3, 1], [0.0, 1.0])
    rv.Discrete([0.5, 0.5], [0.3, 0.7])
    rv.Discrete([3, 1], [0.3, 0.9])
    rv.Discrete({0.25: 3, 0.75: 1})
    rv.Discrete.from_cdf([0, 1], [0.25, 0.75])
    observed = rv.Empirical([0.25, 0.75])
    for law in (observed, rv.Truncated(observed, low=0), rv.OrderStatistic(observed, 1, 2)):
        law.sample(rng=1), law.mean()


@pytest.mark.parametrize(
    ("error", "call", "arguments"),
    [
        (TypeError, rv.Discrete, (["a", "b"], [0.3, 0.7])),
        (TypeError, rv.Discrete, (np.array(["a", "b"]), [3, 7])),
        (TypeError, rv.Discrete, (["1", "2"], [0.3, 0.7])),
        (TypeError, rv.Discrete, (["a", "b"],)),
        (TypeError, rv.Discrete, ([min, max], [3, 7])),
        (TypeError, rv.Discrete, ([dt.date(2020, 1, 1), dt.date(2021, 1, 1)], [0.3, 0.7])),
        (ValueError, rv.Discrete, ([-1, 1], [0.3, 0.7])),
        (ValueError, rv.Discrete, ([None, "b"], [0.3, 0.7])),
        (ValueError, rv.Discrete.from_cdf, ([10, 20], [0.3, 1])),
        (TypeError, rv.Discrete.from_cdf, (["a", "b"], [0.3, 1])),
    ],
)
def test_a_refusal_says_what_comes_first(error, call, arguments):
    with pytest.raises(error, match="come first") as caught:
        call(*arguments)
    assert "convert text" not in str(caught.value)


def test_numerals_as_weights_keep_their_own_remedy():
    with pytest.raises(TypeError, match="convert text"):
        rv.Discrete(["3", "7"], [10, 20])
