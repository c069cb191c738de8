"""The Dirichlet law."""

import numpy as np

from rvcore._driver.kernel import Kernel
from rvcore._types import Reals

# The kernels' RV_BLOCK.
BLOCK = 256


def dirichlet_kernel(alpha: Reals) -> Kernel:
    """For non-negative shapes. A component whose shape is 0 is 0."""
    dim = len(alpha)
    # The absolute value clears the sign of -0.0, by which the kernel would divide.
    repeated = np.abs(alpha)[None].repeat(BLOCK // max(dim, 1) + 2, axis=0)
    return Kernel("dirichlet", repeated, dim, alpha.max(initial=0), event_shape=(dim,))
