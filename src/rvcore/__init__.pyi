from rvcore import adapters as adapters
from rvcore import dask as dask
from rvcore._bits.replay import Replay
from rvcore._bits.xoshiro import Xoshiro256x8
from rvcore._diagnostics.check import check
from rvcore._documents import from_dict
from rvcore._driver.dispatch import simd_level, simd_levels
from rvcore._driver.sampler import Sampler
from rvcore._generator.generator import Generator, default_rng
from rvcore._include import get_include
from rvcore._laws.closed_form.burr import Burr
from rvcore._laws.closed_form.cauchy import Cauchy
from rvcore._laws.closed_form.exponential import Exponential
from rvcore._laws.closed_form.gumbel import Gumbel
from rvcore._laws.closed_form.hyperexponential import Hyperexponential
from rvcore._laws.closed_form.laplace import Laplace
from rvcore._laws.closed_form.logistic import Logistic
from rvcore._laws.closed_form.lomax import Lomax
from rvcore._laws.closed_form.pareto import Pareto
from rvcore._laws.closed_form.rayleigh import Rayleigh
from rvcore._laws.closed_form.triangular import Triangular
from rvcore._laws.closed_form.uniform import Uniform
from rvcore._laws.closed_form.weibull import Weibull
from rvcore._laws.composite.affine import Affine
from rvcore._laws.composite.mixture import Mixture
from rvcore._laws.composite.order_statistic import OrderStatistic
from rvcore._laws.composite.sorted_sample import sorted_sample
from rvcore._laws.composite.sum import Sum
from rvcore._laws.composite.truncated import Truncated
from rvcore._laws.counts.binomial import Binomial
from rvcore._laws.counts.hypergeometric import Hypergeometric
from rvcore._laws.counts.negative_binomial import NegativeBinomial
from rvcore._laws.counts.poisson import Poisson
from rvcore._laws.data.empirical import Empirical
from rvcore._laws.data.histogram import Histogram
from rvcore._laws.data.interpolated_empirical import InterpolatedEmpirical
from rvcore._laws.discrete.bernoulli import Bernoulli
from rvcore._laws.discrete.constant import Constant
from rvcore._laws.discrete.discrete_uniform import DiscreteUniform
from rvcore._laws.discrete.geometric import Geometric
from rvcore._laws.discrete.log_series import LogSeries
from rvcore._laws.discrete.zipf import Zipf
from rvcore._laws.distribution import Distribution
from rvcore._laws.formula.compound import Compound
from rvcore._laws.formula.inverse_transform import InverseTransform
from rvcore._laws.formula.rejection import Rejection
from rvcore._laws.formula.transformed import Transformed
from rvcore._laws.gamma_family.beta import Beta, Pert
from rvcore._laws.gamma_family.gamma import Gamma
from rvcore._laws.gamma_family.pearson_v import PearsonV
from rvcore._laws.gamma_family.quotient import F, PearsonVI
from rvcore._laws.gamma_family.student_t import StudentT
from rvcore._laws.gamma_family.sums import ChiSquared, Erlang
from rvcore._laws.inversion.numerical import NumericalInversion
from rvcore._laws.normal_family.half_normal import HalfNormal
from rvcore._laws.normal_family.inverse_gaussian import InverseGaussian
from rvcore._laws.normal_family.lognormal import Lognormal
from rvcore._laws.normal_family.normal import Normal
from rvcore._laws.normal_family.von_mises import VonMises
from rvcore._laws.tables.discrete import Discrete
from rvcore._laws.tables.dynamic_discrete import DynamicDiscrete
from rvcore._laws.vectors.conditional import Conditional
from rvcore._laws.vectors.dirichlet import Dirichlet
from rvcore._laws.vectors.gaussian_copula import GaussianCopula
from rvcore._laws.vectors.inverse_wishart import InverseWishart
from rvcore._laws.vectors.multinomial import Multinomial
from rvcore._laws.vectors.multivariate_normal import MultivariateNormal
from rvcore._laws.vectors.unit_sphere import UnitSphere
from rvcore._laws.vectors.wishart import Wishart
from rvcore._processes.arrivals.nonhomogeneous import NonhomogeneousPoissonProcess
from rvcore._processes.arrivals.poisson import PoissonProcess
from rvcore._processes.arrivals.renewal import RenewalProcess
from rvcore._processes.arrivals.schedule import ArrivalSchedule
from rvcore._processes.diffusions.brownian_bridge import BrownianBridge
from rvcore._processes.diffusions.brownian_motion import BrownianMotion
from rvcore._processes.diffusions.geometric_brownian_motion import GeometricBrownianMotion
from rvcore._processes.diffusions.ornstein_uhlenbeck import OrnsteinUhlenbeck
from rvcore._processes.markov.continuous_markov_chain import ContinuousMarkovChain
from rvcore._processes.markov.markov_chain import MarkovChain
from rvcore._processes.process import Process
from rvcore._processes.queue import Queue, QueueTimes
from rvcore._processes.time_series.arma import ARMA
from rvcore._processes.time_series.arta import ARTA
from rvcore._processes.time_series.ear1 import EAR1
from rvcore._simulation.parallel import sample_parallel
from rvcore._simulation.replicate import replicate
from rvcore._simulation.streams import Streams

__version__: str

__all__ = [
    "ARMA",
    "ARTA",
    "EAR1",
    "Affine",
    "ArrivalSchedule",
    "Bernoulli",
    "Beta",
    "Binomial",
    "BrownianBridge",
    "BrownianMotion",
    "Burr",
    "Cauchy",
    "ChiSquared",
    "Compound",
    "Conditional",
    "Constant",
    "ContinuousMarkovChain",
    "Dirichlet",
    "Discrete",
    "DiscreteUniform",
    "Distribution",
    "DynamicDiscrete",
    "Empirical",
    "Erlang",
    "Exponential",
    "F",
    "Gamma",
    "GaussianCopula",
    "Generator",
    "Geometric",
    "GeometricBrownianMotion",
    "Gumbel",
    "HalfNormal",
    "Histogram",
    "Hyperexponential",
    "Hypergeometric",
    "InterpolatedEmpirical",
    "InverseGaussian",
    "InverseTransform",
    "InverseWishart",
    "Laplace",
    "LogSeries",
    "Logistic",
    "Lognormal",
    "Lomax",
    "MarkovChain",
    "Mixture",
    "Multinomial",
    "MultivariateNormal",
    "NegativeBinomial",
    "NonhomogeneousPoissonProcess",
    "Normal",
    "NumericalInversion",
    "OrderStatistic",
    "OrnsteinUhlenbeck",
    "Pareto",
    "PearsonV",
    "PearsonVI",
    "Pert",
    "Poisson",
    "PoissonProcess",
    "Process",
    "Queue",
    "QueueTimes",
    "Rayleigh",
    "Rejection",
    "RenewalProcess",
    "Replay",
    "Sampler",
    "Streams",
    "StudentT",
    "Sum",
    "Transformed",
    "Triangular",
    "Truncated",
    "Uniform",
    "UnitSphere",
    "VonMises",
    "Weibull",
    "Wishart",
    "Xoshiro256x8",
    "Zipf",
    "check",
    "default_rng",
    "from_dict",
    "get_include",
    "replicate",
    "sample_parallel",
    "simd_level",
    "simd_levels",
    "sorted_sample",
]
