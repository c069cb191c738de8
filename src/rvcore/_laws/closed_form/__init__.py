"""Laws whose quantile has a closed form."""

from rvcore._laws.closed_form.exponential import Exponential
from rvcore._laws.closed_form.uniform import Uniform

__all__: list[str] = ["Exponential", "Uniform"]
