import rvcore as rv

COV = [[1, 0.5, -0.25], [0.5, 1, 0.125], [-0.25, 0.125, 1]]
MARGINALS = [rv.Exponential(mean=2), rv.Uniform(), rv.Normal()]
LAWS = [
    *(rv.MultivariateNormal([1, 2, 3], COV, method=m) for m in rv.MultivariateNormal.methods),
    *(rv.Multinomial(40, [6, 3, 1], method=m) for m in rv.Multinomial.methods),
    *(rv.GaussianCopula(MARGINALS, COV, method=m) for m in rv.GaussianCopula.methods),
    rv.Dirichlet([0.5, 2, 3]),
    rv.UnitSphere(3),
    rv.Wishart(4.5, COV),
    rv.InverseWishart(4.5, COV),
]

PINNED = {
    f"{type(law).__name__} {law.method}": lambda rng, law=law: law.sample(1000, rng=rng)
    for law in LAWS
}
