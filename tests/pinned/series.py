import rvcore as rv

PINNED = {
    "ARMA(2, 1)": lambda rng: rv.ARMA([0.5, 0.3], [0.4], 2, 1).sample(3000, size=2, rng=rng),
    "ARMA(3, 2)": lambda rng: rv.ARMA([0.5, -0.4, 0.2], [0.4, 2]).sample(7, size=300, rng=rng),
    "EAR1": lambda rng: rv.EAR1(0.7, 2).sample(700, size=3, rng=rng),
    "ARTA": lambda rng: rv.ARTA(rv.Pareto(shape=2.5), 0.8).sample(700, size=3, rng=rng),
}
