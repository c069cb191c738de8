# The one list of public names: _public.py reads it.
from rvcore import adapters as adapters
from rvcore import dask as dask
from rvcore import random as random
from rvcore._bits.replay import Replay as Replay
from rvcore._bits.xoshiro import Xoshiro256x8 as Xoshiro256x8
from rvcore._c_api import get_include as get_include
from rvcore._diagnostics.check import check as check
from rvcore._driver.dispatch import simd_level as simd_level
from rvcore._driver.dispatch import simd_levels as simd_levels
from rvcore._driver.sampler import Sampler as Sampler
from rvcore._drop_in.generator import Generator as Generator
from rvcore._drop_in.generator import default_rng as default_rng
from rvcore._drop_in.random_state import RandomState as RandomState
from rvcore._drop_in.stdlib_random import Random as Random
from rvcore._fitting.fit import fit as fit
from rvcore._fitting.fits import Fits as Fits
from rvcore._laws.base.affine import Affine as Affine
from rvcore._laws.base.distribution import Distribution as Distribution
from rvcore._laws.base.univariate import Univariate as Univariate
from rvcore._laws.composite.clipped import Clipped as Clipped
from rvcore._laws.composite.mixture import Mixture as Mixture
from rvcore._laws.composite.order_statistic import OrderStatistic as OrderStatistic
from rvcore._laws.composite.sorted_sample import sorted_sample as sorted_sample
from rvcore._laws.composite.sum import Sum as Sum
from rvcore._laws.composite.truncated import Truncated as Truncated
from rvcore._laws.continuous.beta import Beta as Beta
from rvcore._laws.continuous.beta import Pert as Pert
from rvcore._laws.continuous.beta_prime import F as F
from rvcore._laws.continuous.beta_prime import PearsonVI as PearsonVI
from rvcore._laws.continuous.burr import Burr as Burr
from rvcore._laws.continuous.cauchy import Cauchy as Cauchy
from rvcore._laws.continuous.erlang_chi_squared import ChiSquared as ChiSquared
from rvcore._laws.continuous.erlang_chi_squared import Erlang as Erlang
from rvcore._laws.continuous.exponential import Exponential as Exponential
from rvcore._laws.continuous.extremes import GeneralizedExtremeValue as GeneralizedExtremeValue
from rvcore._laws.continuous.extremes import GeneralizedPareto as GeneralizedPareto
from rvcore._laws.continuous.gamma import Gamma as Gamma
from rvcore._laws.continuous.gompertz import Gompertz as Gompertz
from rvcore._laws.continuous.gumbel import Gumbel as Gumbel
from rvcore._laws.continuous.half_normal import HalfNormal as HalfNormal
from rvcore._laws.continuous.hyperexponential import Hyperexponential as Hyperexponential
from rvcore._laws.continuous.inverse_gaussian import InverseGaussian as InverseGaussian
from rvcore._laws.continuous.johnson import JohnsonSB as JohnsonSB
from rvcore._laws.continuous.johnson import JohnsonSU as JohnsonSU
from rvcore._laws.continuous.laplace import Laplace as Laplace
from rvcore._laws.continuous.log_logistic import LogLogistic as LogLogistic
from rvcore._laws.continuous.logistic import Logistic as Logistic
from rvcore._laws.continuous.lognormal import Lognormal as Lognormal
from rvcore._laws.continuous.lomax import Lomax as Lomax
from rvcore._laws.continuous.normal import Normal as Normal
from rvcore._laws.continuous.pareto import Pareto as Pareto
from rvcore._laws.continuous.pearson_v import PearsonV as PearsonV
from rvcore._laws.continuous.phase_type import PhaseType as PhaseType
from rvcore._laws.continuous.rayleigh import Rayleigh as Rayleigh
from rvcore._laws.continuous.skew_normal import SkewNormal as SkewNormal
from rvcore._laws.continuous.stable import Stable as Stable
from rvcore._laws.continuous.student_t import StudentT as StudentT
from rvcore._laws.continuous.triangular import Triangular as Triangular
from rvcore._laws.continuous.uniform import Uniform as Uniform
from rvcore._laws.continuous.von_mises import VonMises as VonMises
from rvcore._laws.continuous.weibull import Weibull as Weibull
from rvcore._laws.custom.compound import Compound as Compound
from rvcore._laws.custom.inverse_transform import InverseTransform as InverseTransform
from rvcore._laws.custom.numerical_inversion import NumericalInversion as NumericalInversion
from rvcore._laws.custom.rejection import Rejection as Rejection
from rvcore._laws.custom.through_quantiles import from_quantiles as from_quantiles
from rvcore._laws.custom.transformed import Transformed as Transformed
from rvcore._laws.data.discrete import Discrete as Discrete
from rvcore._laws.data.dynamic_discrete import DynamicDiscrete as DynamicDiscrete
from rvcore._laws.data.empirical import Empirical as Empirical
from rvcore._laws.data.histogram import Histogram as Histogram
from rvcore._laws.data.interpolated_empirical import InterpolatedEmpirical as InterpolatedEmpirical
from rvcore._laws.discrete.bernoulli import Bernoulli as Bernoulli
from rvcore._laws.discrete.beta_binomial import BetaBinomial as BetaBinomial
from rvcore._laws.discrete.binomial import Binomial as Binomial
from rvcore._laws.discrete.constant import Constant as Constant
from rvcore._laws.discrete.discrete_uniform import DiscreteUniform as DiscreteUniform
from rvcore._laws.discrete.geometric import Geometric as Geometric
from rvcore._laws.discrete.hypergeometric import Hypergeometric as Hypergeometric
from rvcore._laws.discrete.log_series import LogSeries as LogSeries
from rvcore._laws.discrete.negative_binomial import NegativeBinomial as NegativeBinomial
from rvcore._laws.discrete.poisson import Poisson as Poisson
from rvcore._laws.discrete.zipf import Zipf as Zipf
from rvcore._laws.scipy_laws.convert import from_scipy as from_scipy
from rvcore._laws.vectors.conditional import Conditional as Conditional
from rvcore._laws.vectors.dirichlet import Dirichlet as Dirichlet
from rvcore._laws.vectors.gaussian_copula import GaussianCopula as GaussianCopula
from rvcore._laws.vectors.independent import Independent as Independent
from rvcore._laws.vectors.inverse_wishart import InverseWishart as InverseWishart
from rvcore._laws.vectors.multinomial import Multinomial as Multinomial
from rvcore._laws.vectors.multivariate_normal import MultivariateNormal as MultivariateNormal
from rvcore._laws.vectors.multivariate_t import MultivariateT as MultivariateT
from rvcore._laws.vectors.unit_sphere import UnitSphere as UnitSphere
from rvcore._laws.vectors.von_mises_fisher import VonMisesFisher as VonMisesFisher
from rvcore._laws.vectors.wishart import Wishart as Wishart
from rvcore._models.from_dict import from_dict as from_dict
from rvcore._processes.arrivals.hawkes import HawkesProcess as HawkesProcess
from rvcore._processes.arrivals.nonhomogeneous import (
    NonhomogeneousPoissonProcess as NonhomogeneousPoissonProcess,
)
from rvcore._processes.arrivals.poisson import PoissonProcess as PoissonProcess
from rvcore._processes.arrivals.renewal import RenewalProcess as RenewalProcess
from rvcore._processes.arrivals.schedule import ArrivalSchedule as ArrivalSchedule
from rvcore._processes.diffusions.brownian_bridge import BrownianBridge as BrownianBridge
from rvcore._processes.diffusions.brownian_motion import BrownianMotion as BrownianMotion
from rvcore._processes.diffusions.cox_ingersoll_ross import CoxIngersollRoss as CoxIngersollRoss
from rvcore._processes.diffusions.fractional_brownian_motion import (
    FractionalBrownianMotion as FractionalBrownianMotion,
)
from rvcore._processes.diffusions.geometric_brownian_motion import (
    GeometricBrownianMotion as GeometricBrownianMotion,
)
from rvcore._processes.diffusions.jump_diffusion import JumpDiffusion as JumpDiffusion
from rvcore._processes.diffusions.ornstein_uhlenbeck import OrnsteinUhlenbeck as OrnsteinUhlenbeck
from rvcore._processes.markov.continuous_markov_chain import (
    ContinuousMarkovChain as ContinuousMarkovChain,
)
from rvcore._processes.markov.markov_chain import MarkovChain as MarkovChain
from rvcore._processes.process import Process as Process
from rvcore._processes.queue import Queue as Queue
from rvcore._processes.queue import QueueTimes as QueueTimes
from rvcore._processes.time_series.arma import ARMA as ARMA
from rvcore._processes.time_series.arta import ARTA as ARTA
from rvcore._processes.time_series.ear1 import EAR1 as EAR1
from rvcore._simulation.keyed import KeyedStream as KeyedStream
from rvcore._simulation.parallel import sample_parallel as sample_parallel
from rvcore._simulation.replicate import replicate as replicate
from rvcore._simulation.streams import Streams as Streams

__version__: str
