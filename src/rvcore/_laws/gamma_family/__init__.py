"""The gamma law, and laws made from gamma variates."""

from rvcore._laws.gamma_family.beta import Beta, Pert
from rvcore._laws.gamma_family.gamma import Gamma
from rvcore._laws.gamma_family.pearson_v import PearsonV
from rvcore._laws.gamma_family.quotient import F, PearsonVI
from rvcore._laws.gamma_family.student_t import StudentT
from rvcore._laws.gamma_family.sums import ChiSquared, Erlang

__all__ = ["Beta", "ChiSquared", "Erlang", "F", "Gamma", "PearsonV", "PearsonVI", "Pert", "StudentT"]
