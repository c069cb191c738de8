"""The gamma law, and those made from its variates."""

from rvcore._laws.gamma_family.gamma import Gamma

__all__: list[str] = ["Gamma"]
