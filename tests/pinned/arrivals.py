"""Seeded cases of the point processes."""

import numpy as np

import rvcore as rv

STEPS = ([0, 1, 3, 4], [2, 0, 7], True)


def sampled(process, **request):
    return lambda rng: process.sample(**request, rng=rng)


def stepped(process):
    return lambda rng: np.array([process.next_arrival(t, rng=rng) for t in range(100)])


PINNED = {
    f"{type(process).__name__} {process.method} {' '.join(request)}": sampled(process, **request)
    for method in ("auto", "inversion")
    for process in (rv.PoissonProcess(3, method=method), rv.ArrivalSchedule(*STEPS, method=method))
    for request in ({"until": 200}, {"count": 600}, {"until": 200, "count": 600})
} | {
    "RenewalProcess gaps": sampled(rv.RenewalProcess(rv.Gamma(2.5)), until=900),
    "RenewalProcess inversion": sampled(
        rv.RenewalProcess(rv.Weibull(shape=2), method="inversion"), count=600
    ),
    "PoissonProcess next_arrival": stepped(rv.PoissonProcess(3)),
    "ArrivalSchedule next_arrival": stepped(rv.ArrivalSchedule(*STEPS)),
}
