"""The array cases: each law as every library spells it.

A peer gets its fastest exact method; where that is in doubt, each candidate is listed and the
fastest counts. Integers come in each library's default type. Only the alias cases set anything
up outside the timed call, since a table made once is what they measure.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

IMPORT_ALIAS_URN = "from scipy.stats.sampling import DiscreteAliasUrn"


@dataclass(frozen=True)
class Law:
    """`numpy` is also the statement for rvcore and MKL, unless they are given their own."""

    name: str
    numpy: str
    scipy: tuple[str, ...] = ()
    randompack: tuple[str, ...] = ()
    mkl_random: tuple[str, ...] | None = None
    rvcore: str = ""
    mkl_approximate: str = ""
    inputs: str = ""  # untimed, for every library
    prepare: Mapping[str, str] = field(default_factory=dict)  # untimed, by library

    def statements(self, library: str) -> tuple[str, ...]:
        return {
            "rvcore": (self.rvcore or self.numpy,),
            "numpy": (self.numpy,),
            "scipy": self.scipy,
            "randompack": self.randompack,
            "mkl_random": (self.numpy,) if self.mkl_random is None else self.mkl_random,
        }[library]

    def setup(self, library: str) -> str:
        imports = IMPORT_ALIAS_URN if library == "scipy" else ""
        return "\n".join((imports, self.inputs, self.prepare.get(library, "")))


def weights(count: int) -> str:
    """Set-up code for the same uneven probabilities `p` under every library."""
    return f"p = np.random.default_rng(0).random({count}); p /= p.sum()"


def _rvs(name: str, arguments: str = "") -> tuple[str, ...]:
    return (f"stats.{name}.rvs({arguments}{', ' * bool(arguments)}size=n, random_state=rng)",)


def _rvs_or_table(name: str, arguments: str, largest: int) -> tuple[str, ...]:
    """On a finite support SciPy's alias table is exact, and can win even with its set-up timed."""
    pmf = f"stats.{name}.pmf(np.arange({largest + 1}), {arguments})"
    table = f"DiscreteAliasUrn({pmf}, random_state=rng).rvs(n)"
    return (*_rvs(name, arguments), table)


def _gamma(shape: float) -> Law:
    call = f"rng.standard_gamma({shape}, n)"
    randompack = (f"rng.gamma(n, shape={shape})",)
    return Law(f"gamma({shape})", call, _rvs("gamma", f"{shape}"), randompack)


def _poisson(lam: str, inputs: str = "") -> Law:
    return Law(
        f"poisson({lam})",
        f"rng.poisson({lam}, n)",
        _rvs("poisson", lam),
        mkl_random=(f"rng.poisson({lam}, n, method='PTPE')",),
        mkl_approximate=f"rng.poisson({lam}, n, method='POISNORM')",
        inputs=inputs,
    )


def _binomial(trials: int, p: float) -> Law:
    scipy = _rvs_or_table("binom", f"{trials}, {p}", trials)
    return Law(f"binomial({trials}, {p})", f"rng.binomial({trials}, {p}, n)", scipy)


def _alias(count: int) -> Law:
    """NumPy and MKL have no alias table: `choice` is what their users call."""
    return Law(
        f"alias({count})",
        f"rng.choice({count}, n, p=p)",
        scipy=("table.rvs(n)",),
        rvcore="table.sample(n, rng=rng)",
        inputs=weights(count),
        prepare={
            "rvcore": "table = rv.Discrete(p, method='alias')",
            "scipy": "table = DiscreteAliasUrn(p, random_state=rng)",
        },
    )


LAWS = (
    Law(
        "uniform",
        "rng.random(n)",
        _rvs("uniform"),
        randompack=("rng.unif(n)",),
        mkl_random=("rng.random_sample(n)",),
    ),
    Law(
        "integers(1000)",
        "rng.integers(0, 1000, n)",
        _rvs("randint", "0, 1000"),
        randompack=("rng.int(0, 999, size=n)",),
        mkl_random=("rng.randint(0, 1000, n)",),
    ),
    Law(
        "normal",
        "rng.standard_normal(n)",
        _rvs("norm"),
        randompack=("rng.normal(n)",),
        mkl_random=tuple(f"rng.standard_normal(n, method='{m}')" for m in ("ICDF", "BoxMuller2")),
    ),
    Law("exponential", "rng.standard_exponential(n)", _rvs("expon"), ("rng.exp(n)",)),
    Law(
        "lognormal",
        "rng.lognormal(0.0, 1.0, n)",
        _rvs("lognorm", "1.0"),
        randompack=("rng.lognormal(n)",),
        mkl_random=tuple(f"rng.lognormal(size=n, method='{m}')" for m in ("ICDF", "BoxMuller")),
    ),
    _gamma(0.5),
    _gamma(2.5),
    Law("beta(2, 5)", "rng.beta(2.0, 5.0, n)", _rvs("beta", "2, 5"), ("rng.beta(n, a=2, b=5)",)),
    Law("t(5)", "rng.standard_t(5.0, n)", _rvs("t", "5"), ("rng.t(n, nu=5)",)),
    Law(
        "weibull(1.5)",
        "rng.weibull(1.5, n)",
        _rvs("weibull_min", "1.5"),
        randompack=("rng.weibull(n, shape=1.5)",),
    ),
    Law(
        "gumbel",
        "rng.gumbel(0.0, 1.0, n)",
        _rvs("gumbel_r"),
        randompack=("rng.gumbel(n)",),
        # MKL draws the law of minima, the mirror image of everyone else's.
        mkl_random=("x = rng.gumbel(0.0, 1.0, n); np.negative(x, out=x)",),
    ),
    Law("triangular(0, 0.3, 1)", "rng.triangular(0.0, 0.3, 1.0, n)", _rvs("triang", "0.3")),
    # mkl_random 1.5 is left out: at this kappa its variance falls short of the law's.
    Law("vonmises(0, 4)", "rng.vonmises(0.0, 4.0, n)", _rvs("vonmises", "4.0"), mkl_random=()),
    Law("wald(1, 2)", "rng.wald(1.0, 2.0, n)", _rvs("invgauss", "0.5, scale=2.0")),
    _poisson("4"),
    _poisson("100"),
    _poisson("1e6"),
    _binomial(20, 0.3),
    _binomial(1000, 0.3),
    Law(
        "geometric(0.1)",
        "rng.geometric(0.1, n)",
        _rvs("geom", "0.1"),
        # MKL counts failures, not trials.
        mkl_random=("x = rng.geometric(0.1, n); np.add(x, 1, out=x)",),
    ),
    Law("negative_binomial(5, 0.3)", "rng.negative_binomial(5, 0.3, n)", _rvs("nbinom", "5, 0.3")),
    Law(
        "hypergeometric(500, 700, 100)",
        "rng.hypergeometric(500, 700, 100, n)",
        _rvs_or_table("hypergeom", "1200, 500, 100", 100),
    ),
    # Both ranges straddle the point where the usual algorithms switch.
    _poisson("rates", inputs="rates = np.random.default_rng(0).uniform(0.5, 100.0, n)"),
    Law(
        "gamma(shapes)",
        "rng.standard_gamma(shapes)",
        _rvs("gamma", "shapes"),
        inputs="shapes = np.random.default_rng(0).uniform(0.5, 10.0, n)",
    ),
    Law("permutation", "rng.permutation(n)", randompack=("rng.perm(n)",)),
    _alias(1000),
    _alias(1_000_000),
)
