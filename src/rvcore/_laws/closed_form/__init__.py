"""Laws whose distribution function has a closed form."""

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

__all__: list[str] = [
    "Burr",
    "Cauchy",
    "Exponential",
    "Gumbel",
    "Hyperexponential",
    "Laplace",
    "Logistic",
    "Lomax",
    "Pareto",
    "Rayleigh",
    "Triangular",
    "Uniform",
    "Weibull",
]
