"""Distribution.sample. In Python, its frame cost more than a draw."""

from rvcore._driver.prepared cimport Prepared
from rvcore._driver.reader cimport Reader
from rvcore._drop_in.reading cimport held_reader

import numpy as np

from rvcore._bits import quasi as _quasi
from rvcore._bits import resolve as _resolve


def sample(self, size=None, *, rng=None, dtype=None, out=None):
    """Draws one Python value, or an array of shape `size`.

    Parameters
    ----------
    size : int or tuple of ints, optional
        With a parameter for each element, the default is `batch_shape`, which must
        broadcast to it.
    rng : Generator, BitGenerator, seed or scipy.stats.qmc.QMCEngine, optional
        A generator, NumPy's or rvcore's, is advanced. ``None`` uses a process-wide one that
        is reseeded after a fork. A QMC engine gives one point for each row, and needs a
        dimension for each number in a row.
    dtype : float64, float32 or, for a law on the integers, int64
    out : ndarray, optional
        A contiguous array to fill and return.
    """
    kernel = self._kernel
    cdef Reader reader = held_reader(rng)
    if reader is None:
        if hasattr(rng, "fast_forward") and _quasi.is_qmc_engine(rng):
            return self._sample_at_points(rng, size, dtype, out)
        reader = _resolve.reader_of(rng)
    try:
        if type(kernel) is Prepared:
            return (<Prepared>kernel).sample(reader, size, dtype, out)
        return kernel.sample(reader, size, dtype, out)
    except TypeError as error:
        if isinstance(size, (np.random.Generator, np.random.BitGenerator)):
            raise TypeError(f"{error}; a generator goes by name, as rng=") from None
        raise
