"""The normal law, and those made from it or shaped like it."""

from rvcore._laws.normal_family.normal import Normal

__all__: list[str] = ["Normal"]
