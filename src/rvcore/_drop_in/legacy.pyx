"""RandomState's methods whose name, signature or accepted arguments are not Generator's."""

cimport numpy as cnp

from rvcore._driver.prepared cimport Prepared
from rvcore._driver.native cimport rv_value
from rvcore._driver.output cimport allocate_vectors, sample_law
from rvcore._drop_in.basic cimport RANDOM, STANDARD_NORMAL
from rvcore._drop_in.choice cimport choose
from rvcore._drop_in.count_vectors cimport draw_multinomial
from rvcore._drop_in.integers cimport draw_bytes, draw_integers
from rvcore._drop_in.reading cimport FEW, Rule, read_array, read_few, reader_of
from rvcore._drop_in.shuffle cimport shuffle_in_place, shuffled_copy

import operator
import warnings

import numpy as np

from rvcore._drop_in import vectors as _vectors

cnp.import_array()

cdef Rule ALPHA = Rule("alpha", "positive", 0, above_low=True, passes_nan=True)
cdef str UNPORTABLE_SHUFFLE = (
    "Shuffling a one dimensional array subclass of objects works here, but can corrupt the items "
    "in NumPy's RandomState; Generator.shuffle is safe in both"
)
cdef object LARGEST_LONG = np.iinfo(np.long).max
cdef object draw_dirichlet = _vectors.VectorMethods.dirichlet
cdef object draw_normal_vectors = _vectors.VectorMethods.multivariate_normal


cdef inline object standard(Prepared kernel, state, size):
    return sample_law(reader_of(state), &kernel.law, False, size, cnp.NPY_FLOAT64, None)


cdef class LegacyMethods:
    def random_sample(self, size=None):
        """Uniform floats from 0 up to, but not including, 1."""
        return standard(RANDOM, self, size)

    def rand(self, *args):
        """As `random_sample`, with the lengths of the axes as arguments."""
        return standard(RANDOM, self, args[0] if is_one_length(args) else args or None)

    def randn(self, *args):
        """As `standard_normal`, with the lengths of the axes as arguments."""
        return standard(STANDARD_NORMAL, self, args[0] if is_one_length(args) else args or None)

    def randint(self, low, high=None, size=None, dtype=int):
        """Uniform integers from `low` up to, but not including, `high`; or from 0 up to `low`."""
        if type(dtype) is not type and not np.dtype(dtype).isnative:
            message = f"a non-native byteorder is not supported: dtype {dtype} is made native"
            warnings.warn(message, DeprecationWarning, stacklevel=1)
            dtype = np.dtype(dtype).newbyteorder()
        return draw_integers(self, low, high, size, dtype, False)

    def tomaxint(self, size=None):
        """Uniform integers from 0 to the largest C long."""
        return draw_integers(self, 0, LARGEST_LONG, size, int, True)

    def bytes(self, length):
        """`length` uniform bytes."""
        return draw_bytes(reader_of(self), length)

    def choice(self, a, size=None, replace=True, p=None):
        """Items of `a`, or of ``range(a)``, with probabilities `p` or else equal ones."""
        if type(a) is not int:
            items = np.asarray(a)
            if cnp.PyArray_NDIM(items) > 1:
                raise ValueError(f"a must be 1-dimensional, got shape {items.shape}")
            # Anything else may have labels or a mask.
            if type(a) in (list, tuple, range) or not cnp.PyArray_NDIM(items):
                a = items
        return choose(reader_of(self), a, size, replace, p, 0, True)

    def shuffle(self, x):
        """Reorders a mutable sequence, or an array's rows, in place."""
        if isinstance(x, cnp.ndarray) and not cnp.PyArray_CheckExact(x):
            if x.ndim == 1 and x.dtype.kind == "O":
                warnings.warn(UNPORTABLE_SHUFFLE, UserWarning, stacklevel=1)
        shuffle_in_place(reader_of(self), x, 0)

    def permutation(self, x):
        """A copy of `x` with its rows reordered; for an integer, of ``arange(x)``."""
        return shuffled_copy(reader_of(self), x, 0)

    def multinomial(self, n, pvals, size=None):
        """How many of `n` trials fall in each category. The last takes what the others leave."""
        if type(n) is not int:
            n = int(n) if isinstance(n, float) else operator.index(n)
        if not (type(pvals) is list and pvals and type(pvals[0]) is float):
            if np.ndim(pvals) != 1:
                error = ValueError if np.ndim(pvals) else TypeError
                raise error(f"pvals must be a 1-d sequence, got {pvals!r}")
            if not len(pvals):
                return allocate_vectors(size, 0, cnp.NPY_INT64)
        return draw_multinomial(reader_of(self), n, pvals, size)

    def dirichlet(self, alpha, size=None):
        """Vectors that sum to 1, with means in proportion to `alpha`."""
        cdef rv_value few[FEW]
        checked = alpha if read_few(ALPHA, alpha, few) else read_array(ALPHA, alpha)
        return draw_dirichlet(self, checked, size)

    def multivariate_normal(self, mean, cov, size=None, check_valid="warn", tol=1e-8):
        """Normal vectors with this mean and covariance."""
        return draw_normal_vectors(self, mean, cov, size, check_valid, tol)


cdef inline bint is_one_length(tuple lengths) noexcept:
    return len(lengths) == 1 and type(lengths[0]) is int
