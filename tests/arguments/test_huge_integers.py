import re

import numpy as np
import pytest

import rvcore as rv

COLUMNS = [
    ("data[1]", rv.InterpolatedEmpirical),
    ("data[1]", lambda x: rv.InterpolatedEmpirical(np.array(x, object))),
    ("data[1]", lambda x: rv.InterpolatedEmpirical([int(each) for each in x])),
    ("data[1]", rv.Empirical),
    ("data[1]", rv.Gamma.fit),
    ("data[1]", lambda x: rv.fit(x * 9)),
    ("data[1]", lambda x: rv.check(x * 9, against=rv.Normal())),
    ("weights[1]", rv.Discrete),
    ("weights[0, 1]", lambda x: rv.Discrete([x, [1, 1]])),
    ("values[1]", lambda x: rv.Discrete([1, 1], values=x)),
    ("cumulative[1]", rv.Discrete.from_cdf),
    ("weights[1]", rv.DynamicDiscrete),
    ("edges[1]", lambda x: rv.Histogram([1], x)),
    ("states[1]", lambda x: rv.MarkovChain(np.eye(2), states=x)),
    ("shape[1]", rv.Gamma),
    ("x[1]", rv.Gamma(2).cdf),
    ("times[1]", rv.BrownianMotion().sample),
    ("alpha[1]", rv.Dirichlet),
]


@pytest.mark.parametrize(("entry", "call"), COLUMNS)
def test_an_integer_beyond_floats_is_named(entry, call):
    for huge, size in ((10**400, "10**400"), (-(10**5000), "-10**5000")):
        message = f"{entry} must fit in a float, got about {size}"
        with pytest.raises(ValueError, match=re.escape(message)):
            call([9.0, huge])


def test_one_too_long_to_print_still_names_its_parameter():
    with pytest.raises(ValueError, match="n must be at most"):
        rv.Binomial(10**5000, 0.5)


def test_among_integers_it_is_drawn_but_has_no_formulas():
    law = rv.Discrete([0, 1], values=[9, 10**400])
    assert law.sample(rng=1) == 10**400
    with pytest.raises(TypeError, match=r"fit in int64, got 100.* at \[1\]"):
        law.mean()
