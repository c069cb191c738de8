"""Generator's methods for real vectors."""

cimport numpy as cnp
from libc.float cimport DBL_MAX

from rvcore._driver.native cimport RV_BLOCK, rv_prepared, rv_value
from rvcore._driver.output cimport allocate_vectors, fill
from rvcore._driver.reader cimport Reader
from rvcore._drop_in.reading cimport FEW, Rule, read_array, read_few, reader_of
from rvcore._drop_in.cores cimport MOST_COMPONENTS, Normals, prepare_dirichlet, prepare_normals

import numpy as np

from rvcore._arguments import checks as _checks
from rvcore._arguments import entries as _entries
from rvcore._arguments import labels as _labels
from rvcore._drop_in.covariance import lenient_factor
from rvcore._numerics.vector_kernels import dirichlet_kernel, normal_vector_kernel

cnp.import_array()

cdef Rule ALPHA = Rule("alpha", "non-negative", 0, passes_nan=True)
cdef Rule SHAPES = Rule("alpha", "finite", 0, DBL_MAX)
cdef Rule FINITE = Rule("mean or cov", "finite", -1e150, 1e150)


cdef object short_dirichlet(Reader reader, alpha, size):
    """The values of `dirichlet_kernel`, or None unless `alpha` is short and surely valid."""
    cdef rv_value shapes[RV_BLOCK + FEW]
    cdef rv_prepared law
    cdef Py_ssize_t dim = read_few(SHAPES, alpha, shapes)
    if not dim:
        return None
    cdef cnp.ndarray vectors = allocate_vectors(size, dim, cnp.NPY_FLOAT64)
    prepare_dirichlet(&law, shapes, dim, cnp.PyArray_SIZE(vectors))
    fill(reader, &law, False, vectors, dim)
    return vectors


cdef bint read_square(cov, Py_ssize_t dim, rv_value *entries) except -1:
    """`entries` has room for a last row of FEW."""
    cdef Py_ssize_t i
    if cnp.PyArray_CheckExact(cov):
        if cnp.PyArray_NDIM(cov) != 2:
            return False
    elif type(cov) is not list and type(cov) is not tuple:
        return False
    if len(cov) != dim:
        return False
    for i in range(dim):
        if read_few(FINITE, cov[i], entries + i * dim) != dim:
            return False
    return True


cdef object short_normal_vectors(Reader reader, mean, cov, size):
    """Those of `normal_vector_kernel`, or None unless `cov` is small and clearly definite."""
    cdef rv_value centre[FEW]
    cdef rv_value entries[MOST_COMPONENTS * MOST_COMPONENTS + FEW]
    cdef Normals room
    cdef rv_prepared law
    cdef Py_ssize_t dim = read_few(FINITE, mean, centre)
    if not 0 < dim <= MOST_COMPONENTS or not read_square(cov, dim, entries):
        return None
    if not prepare_normals(&law, &room, &centre[0].real, &entries[0].real, dim):
        return None
    cdef cnp.ndarray vectors = allocate_vectors(size, dim, cnp.NPY_FLOAT64)
    fill(reader, &law, False, vectors, dim)
    return vectors


cdef bint is_complex(str name, values) except -1:
    return np.asarray(_entries.unmasked(name, values)).dtype.kind == "c"


cdef class VectorMethods:
    def dirichlet(self, alpha, size=None):
        """Vectors that sum to 1, with means in proportion to `alpha`."""
        vectors = short_dirichlet(reader_of(self), alpha, size)
        if vectors is not None:
            return vectors
        cdef object shapes = read_array(ALPHA, alpha)
        if shapes.ndim != 1:
            error = ValueError if shapes.ndim else TypeError
            raise error(f"alpha must be one-dimensional, got {alpha!r}")
        return dirichlet_kernel(shapes).sample(reader_of(self), size)

    def multivariate_normal(self, mean, cov, size=None, check_valid="warn", tol=1e-8, *,
                            method="svd"):
        """Normal vectors with this mean and covariance.

        Every `method` draws through the same Cholesky factor, which allows a singular `cov`. It
        decides only what is accepted: ``"cholesky"`` needs a positive definite matrix, and the
        others follow `check_valid` for one that is not a covariance to within `tol`.
        """
        if type(method) is not str or method != "svd":
            _checks.one_of("method", method, ("svd", "eigh", "cholesky"))
        if method != "cholesky" and (type(check_valid) is not str or check_valid != "warn"):
            _checks.one_of("check_valid", check_valid, ("warn", "raise", "ignore"))
        vectors = short_normal_vectors(reader_of(self), mean, cov, size)
        if vectors is not None:
            return vectors
        if not (cnp.PyArray_CheckExact(cov) or type(cov) is list):
            axes = [(_labels.Axis(axis.labels),) for axis in _labels.axes_of(cov)]
            named = dict(zip(("the rows of cov", "its columns"), axes))
            _labels.warn_unless_paired({"mean": _labels.axes_of(mean), **named}, strict=False)
        if is_complex("mean", mean) or is_complex("cov", cov):
            raise TypeError("mean and cov must not be complex")
        mean, cov = _checks.real_vector("mean", mean), _checks.real_array("cov", cov)
        if cov.shape != 2 * mean.shape:
            raise ValueError(f"cov must have shape {2 * mean.shape} to match mean, got {cov.shape}")
        factor = lenient_factor(cov, method, check_valid, tol)
        return normal_vector_kernel(mean, factor).sample(reader_of(self), size)
