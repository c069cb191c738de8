"""The normal law, and those made from it or shaped like it."""

from rvcore._laws.normal_family.half_normal import HalfNormal
from rvcore._laws.normal_family.inverse_gaussian import InverseGaussian
from rvcore._laws.normal_family.lognormal import Lognormal
from rvcore._laws.normal_family.normal import Normal
from rvcore._laws.normal_family.von_mises import VonMises

__all__: list[str] = ["HalfNormal", "InverseGaussian", "Lognormal", "Normal", "VonMises"]
