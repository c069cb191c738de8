"""Attempts, as jobs.pyx means them, at the methods that draw vectors."""

from libc.float cimport DBL_MAX
from libc.math cimport isfinite
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from rvcore._driver.broadcast cimport Column, next_block
from rvcore._driver.dispatch cimport find_export
from rvcore._driver.native cimport RV_BLOCK, rv_kernel, rv_prepared, rv_prepare, rv_value
from rvcore._driver.routine cimport at, whole
from rvcore._drop_in.cores cimport (
    LARGEST_URN,
    MOST_COMPONENTS,
    Normals,
    last_chance,
    prepare_dirichlet,
    prepare_normals,
    share_out,
    share_out_each,
)
from rvcore._numba.jobs cimport (
    Job,
    View,
    add_axis,
    add_broadcast,
    add_size,
    allocate,
    copy_values,
    is_text,
    open_view,
    read_integer,
    read_values,
    scratch,
    size_of,
)

cdef const rv_kernel *URN = find_export("multivariate_hypergeometric").kernel


cdef bint allocate_vectors(Job *job, const View *size, int64_t dim) noexcept nogil:
    add_size(job, size)
    add_axis(job, dim)
    return dim and allocate(job)


cdef bint fill_vectors(Job *job, const rv_prepared *law, int64_t dim) noexcept nogil:
    if job.size:
        law.fill(law, job.source, <rv_value *>job.request.result.data, job.size // dim)
    return True


cdef rv_value *broadcast_fully(Job *job, const View *view, const rv_value *values) noexcept nogil:
    cdef rv_value *each = scratch(job, job.size)
    cdef int64_t done = 0, count
    cdef Column column
    open_view(job, &column, view, values)
    while each != NULL and done < job.size:
        count = min(job.size - done, <int64_t>RV_BLOCK)
        memcpy(each + done, next_block(&column, count), 8 * count)
        done += count
    return each


cdef bint multinomial(Job *job) noexcept nogil:
    """(n, pvals, size)"""
    cdef View rows[2]
    rows[0], rows[1] = job.given[0], job.given[1]
    rows[1].axes -= 1
    if rows[1].axes < 0 or job.request.is_legacy and (rows[0].axes or rows[1].axes):
        return False
    cdef int64_t i, j, dim = rows[1].shape[rows[1].axes], count = size_of(rows + 1)
    cdef const rv_value *trials = read_values(job, job.given, True)
    cdef double *weights = <double *>copy_values(job, job.given + 1, False, 0)
    if trials == NULL or weights == NULL or not dim:
        return False
    for i in range(size_of(rows)):
        if trials[i].integer < 0:
            return False
    for i in range(count):
        for j in range(dim):
            if not 0 <= weights[i * dim + j] <= 1:
                return False
        weights[i * dim + dim - 1] = last_chance(weights + i * dim, dim - 1)
        if weights[i * dim + dim - 1] < 0:
            return False
    if not (rows[0].axes or rows[1].axes):
        add_size(job, job.given + 2)
        count = job.size
        add_axis(job, dim)
        if not allocate(job):
            return False
        share_out(job.source,
                  [trials[0], at(weights), whole(dim), at(job.request.result.data), whole(count)])
        return True
    add_broadcast(job, job.given + 2, rows, 2)
    cdef int64_t vectors = job.size
    cdef rv_value *which = scratch(job, count)
    if vectors < 0 or which == NULL:
        return False
    for i in range(count):
        which[i].integer = i
    trials, which = broadcast_fully(job, rows, trials), broadcast_fully(job, rows + 1, which)
    add_axis(job, dim)
    if trials == NULL or which == NULL or not allocate(job):
        return False
    share_out_each(job.source, [at(trials), at(which), at(weights), whole(dim),
                                at(job.request.result.data), whole(vectors), whole(count)])
    return True


cdef bint dirichlet(Job *job) noexcept nogil:
    """(alpha, size)"""
    cdef rv_value *alpha = copy_values(job, job.given, False, RV_BLOCK)
    cdef int64_t i, dim = size_of(job.given)
    cdef rv_prepared law
    if alpha == NULL or job.given.axes != 1:
        return False
    for i in range(dim):
        if not 0 <= alpha[i].real <= DBL_MAX or job.request.is_legacy and alpha[i].real == 0:
            return False
    if not allocate_vectors(job, job.given + 1, dim):
        return False
    prepare_dirichlet(&law, alpha, dim, job.size)
    return fill_vectors(job, &law, dim)


cdef bint multivariate_normal(Job *job) noexcept nogil:
    """(mean, cov, size, check_valid, tol, method)"""
    cdef const View *cov = job.given + 1
    cdef const View *check = job.given + 3
    cdef const View *method = job.given + 5
    cdef int64_t i, dim = size_of(job.given)
    cdef Normals room
    cdef rv_prepared law
    if not (is_text(check, "warn") or is_text(check, "raise") or is_text(check, "ignore")):
        return False
    if not (is_text(method, "svd") or is_text(method, "eigh") or is_text(method, "cholesky")):
        return False
    if job.given.axes != 1 or cov.axes != 2:
        return False
    if not cov.shape[0] == cov.shape[1] == dim <= MOST_COMPONENTS:
        return False
    cdef const double *mean = <const double *>read_values(job, job.given, False)
    cdef double *entries = <double *>copy_values(job, cov, False, 0)
    if mean == NULL or entries == NULL:
        return False
    for i in range(dim):
        if not isfinite(mean[i]):
            return False
    if not prepare_normals(&law, &room, mean, entries, dim):
        return False
    return allocate_vectors(job, job.given + 2, dim) and fill_vectors(job, &law, dim)


cdef bint multivariate_hypergeometric(Job *job) noexcept nogil:
    """(colors, nsample, size, method)"""
    cdef const rv_value *colors = read_values(job, job.given, True)
    cdef int64_t i, total = 0, dim = size_of(job.given)
    cdef rv_value draws
    cdef rv_prepared law
    if colors == NULL or job.given.axes != 1 or job.given.kind == c"b":
        return False
    if not (is_text(job.given + 3, "marginals") or is_text(job.given + 3, "count")):
        return False
    for i in range(dim):
        if not 0 <= colors[i].integer <= LARGEST_URN - total:
            return False
        total += colors[i].integer
    if not (read_integer(job.given + 1, &draws) and 0 <= draws.integer <= total):
        return False
    rv_prepare(URN.prepare, &law, [at(colors), whole(dim), whole(total), draws])
    return allocate_vectors(job, job.given + 2, dim) and fill_vectors(job, &law, dim)


ADDRESSES = {
    "rvcore_attempt_multinomial": <size_t>&multinomial,
    "rvcore_attempt_dirichlet": <size_t>&dirichlet,
    "rvcore_attempt_multivariate_normal": <size_t>&multivariate_normal,
    "rvcore_attempt_multivariate_hypergeometric": <size_t>&multivariate_hypergeometric,
}
