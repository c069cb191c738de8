from libc.stdint cimport int64_t

from rvcore._driver.native cimport rv_prepared, rv_source, rv_value


# Casting to it adds the `const` that Cython's declarations leave out.
cdef extern from *:
    """
    typedef rv_value (*rv_routine)(rv_source *, const rv_value *);
    """
    ctypedef rv_value (*Routine "rv_routine")(rv_source *source, rv_value *p) noexcept nogil

cdef enum:
    # The limit of the kernel for normal vectors.
    MOST_COMPONENTS = 32
    # NumPy's limit on the sum of `colors`, for its default method.
    LARGEST_URN = 999_999_999


# What the kernel for normal vectors reads, with each row padded.
cdef struct Normals:
    double mean[MOST_COMPONENTS]
    double factor[MOST_COMPONENTS * MOST_COMPONENTS]


cdef bint sums_to_one(const double *p, int64_t n, int64_t item_bytes) noexcept nogil
cdef int64_t count_possible(const double *p, int64_t n) noexcept nogil
cdef double last_chance(const double *row, int64_t last) noexcept nogil
cdef double compensated_sum(const double *terms, int64_t n) noexcept nogil
cdef rv_value pick(rv_source *source, rv_value *p) noexcept nogil
cdef rv_value share_out(rv_source *source, rv_value *p) noexcept nogil
cdef rv_value share_out_each(rv_source *source, rv_value *p) noexcept nogil
cdef void prepare_dirichlet(rv_prepared *law, rv_value *alpha, int64_t dim,
                            int64_t values) noexcept nogil
cdef bint prepare_normals(rv_prepared *law, Normals *room, const double *mean, double *cov,
                          int64_t dim) noexcept nogil
