from math import inf

from scipy import stats

import rvcore as rv
from tests.support.listings import LongCheck, Picture, Translation
from tests.support.precise import extremes, spans
from tests.support.precise import special as sp
from tests.support.precise.reference import Reference
from tests.support.precise.special import mp
from tests.support.ranges import POSITIVE
from tests.support.rows import Accuracy, Call, Elements, Fit, Law, Moments, Refusal, Search


def reference(mean, shape):
    return stats.invgauss(mean / shape, scale=shape)


def inverse_gaussian(mean, shape):
    def score(x, sign):
        return mp.sqrt(shape / x) * (x + sign * mean) / mean

    def log_density(x):
        return sp.log_normal_density(score(x, -1)) + mp.log(shape / x**3) / 2 if x else -mp.inf

    def tails(x):
        # The upper tail is a difference of two ratios at scores that are this close.
        closeness = max(score(x, 1), 1) / mp.sqrt(shape / x)
        with mp.workprec(mp.prec + max(mp.mag(closeness), 0)):
            near, far = score(x, -1), score(x, 1)
            if near < -1:
                ratio = sp.mills(-near) + sp.mills(far)
                return sp.from_lower(sp.log_normal_density(near) + mp.log(ratio))
            ratio = sp.mills(near) - sp.mills(far)
            return sp.from_upper(sp.log_normal_density(near) + mp.log(ratio))

    return Reference(log_density, tails, low=0, peak=mean)


ROWS = [
    *(
        Law(rv.InverseGaussian, {"mean": mean, "shape": shape}, reference(mean, shape))
        for mean, shape in ((1, 2), (30, 0.5), (2, 400))
    ),
    Call("wald", (1.0, 2.0), reference(1, 2)),
    Call("wald", (1e16, 2.25), stats.levy(scale=2.25)),
    Call("wald", (1e300, 1e-100), stats.levy(scale=1e-100)),
    Refusal(rv.InverseGaussian, {"mean": inf, "shape": 1}, "mean"),
    Refusal(rv.InverseGaussian, {"mean": 1, "shape": 0}, "shape"),
    Refusal("wald", {"mean": 0, "scale": 1}, "mean"),
    Refusal("wald", {"mean": 1, "scale": [1, 0]}, "scale"),
    Search(rv.InverseGaussian, {"mean": POSITIVE, "shape": POSITIVE}),
    Search("wald", {"mean": POSITIVE, "scale": POSITIVE}, low=0),
    Accuracy(rv.InverseGaussian, inverse_gaussian, {"mean": spans.SCALE, "shape": spans.SCALE}),
    Moments(
        rv.InverseGaussian,
        lambda mean, shape: (mean, mean**3 / shape),
        {"mean": extremes.SHAPES, "shape": extremes.SHAPES},
    ),
    Elements("InverseGaussian", lambda a, **k: rv.InverseGaussian(mean=a, shape=3, **k)),
    Fit(rv.InverseGaussian(2, 5), stats.invgauss, {"floc": 0}),
    LongCheck("Wald(1, 2)", rv.InverseGaussian(1, 2), stats.invgauss(0.5, scale=2)),
    Picture(rv.InverseGaussian, "positive", 0, 3, ["1, 1", "1, 8"]),
    Translation("invgauss(mu, scale=scale)", "InverseGaussian(mu * scale, scale)"),
]
