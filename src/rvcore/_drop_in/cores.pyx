"""What `choice` and the methods for vectors do once their arguments are plain memory.

None of it needs the GIL, so that Python and Numba code make the same choices of algorithm.
"""

from libc.float cimport DBL_EPSILON, FLT_EPSILON
from libc.math cimport fabs, sqrt
from libc.stdlib cimport calloc, free, malloc
from libc.string cimport memcpy

from rvcore._driver.dispatch cimport find_export
from rvcore._driver.native cimport (
    RV_BLOCK,
    RV_POLL_WORK,
    rv_export,
    rv_flush_again,
    rv_prepare,
    rv_stop_flushing,
)
from rvcore._driver.routine cimport at, real, whole

from rvcore._numerics import covariance as _covariance
from rvcore._numerics import vector_kernels as _vector_kernels

cdef const rv_export *ACCUMULATE = find_export("accumulate_weights")
cdef const rv_export *BINARY_SEARCH = find_export("binary_search")
cdef const rv_export *BOUNDED = find_export("bounded")
cdef const rv_export *CHAIN = find_export("multinomial")
cdef const rv_export *CHOLESKY = find_export("cholesky")
cdef const rv_export *CONDITION = find_export("condition_weights")
cdef const rv_export *CUTPOINTS = find_export("set_cutpoints")
cdef const rv_export *DIRICHLET = find_export("dirichlet")
cdef const rv_export *INDEXED_SEARCH = find_export("indexed_search")
cdef const rv_export *NORMAL_VECTORS = find_export("multivariate_normal")
cdef const rv_export *SHUFFLE = find_export("shuffle")
cdef const rv_export *SUBSET = find_export("subset")
cdef const rv_export *TALLY = find_export("multinomial_tally")
cdef const rv_export *TOTAL = find_export("total_weight")
cdef const rv_export *VARYING_CHAIN = find_export("varying_multinomial")
cdef const rv_export *VARYING_TALLY = find_export("varying_tally")
cdef const rv_export *WEIGHTED_SUBSET = find_export("weighted_subset")
cdef int64_t TALLIED = _vector_kernels.MOST_TALLIED, TILE = _vector_kernels.TILE
cdef double SMALLEST_PIVOT = _covariance.SMALLEST_ORDERED_PIVOT
cdef double SUM_TOLERANCE = 1e-12

# A table up to this long is on the stack.
cdef enum:
    SHORT = 256


cdef bint sums_to_one(const double *p, int64_t n, int64_t item_bytes) noexcept nogil:
    """Whether these are probabilities, to half the digits of the floats that they were given as."""
    cdef double unit = DBL_EPSILON if item_bytes >= 8 else FLT_EPSILON
    if item_bytes == 2:
        unit = 1.0 / 1024
    return fabs(TOTAL.routine(NULL, [at(p), whole(n)]).real - 1) <= sqrt(unit)


cdef int64_t count_possible(const double *p, int64_t n) noexcept nogil:
    cdef int64_t i, count = 0
    for i in range(n):
        # By its bits, as subnormals may be flushed.
        count += (<const rv_value *>p)[i].word << 1 != 0
    return count


cdef void *prepare_search(rv_prepared *law, const double *weights, int64_t n, double *cumulative,
                          double draws) noexcept nogil:
    """The faster search for so many draws; both give the same values. Returns memory to free."""
    ACCUMULATE.routine(NULL, [at(weights), whole(n), at(cumulative)])
    cdef int64_t count = <int64_t>min(4 * draws, max(256, n, min(8 * n, 32768)))
    cdef void *cutpoints = malloc(8 * count) if 4 * draws >= n + 256 else NULL
    if cutpoints == NULL:
        rv_prepare(BINARY_SEARCH.kernel.prepare, law, [at(cumulative), whole(n)])
        return NULL
    CUTPOINTS.routine(NULL, [at(cumulative), at(cutpoints), whole(count)])
    rv_prepare(INDEXED_SEARCH.kernel.prepare, law, [at(cumulative), at(cutpoints), whole(count)])
    return cutpoints


cdef bint with_replacement(rv_source *source, rv_value *out, int64_t draws, int64_t n,
                           const double *chances) noexcept nogil:
    cdef double few[SHORT]
    cdef double *cumulative = few
    cdef void *cutpoints = NULL
    cdef rv_prepared law
    if chances == NULL:
        rv_prepare(BOUNDED.kernel.prepare, &law, [whole(0), whole(n - 1)])
    else:
        if n > SHORT:
            cumulative = <double *>malloc(8 * n)
        if cumulative == NULL:
            return False
        cutpoints = prepare_search(&law, chances, n, cumulative, draws)
    if draws == 1:
        out[0] = law.draw(&law, source)
    else:
        law.fill(&law, source, out, draws)
    if cutpoints != NULL:
        free(cutpoints)
    if cumulative != few:
        free(cumulative)
    return True


cdef bint weighted_subset(rv_source *source, rv_value *out, int64_t draws, int64_t n,
                          const double *chances) noexcept nogil:
    cdef int64_t leaves = 1
    while leaves < n:
        leaves *= 2
    cdef double *tree = <double *>calloc(2 * leaves, 8)
    if tree == NULL:
        return False
    memcpy(tree + leaves, chances, 8 * n)
    WEIGHTED_SUBSET.routine(source, [at(out), whole(draws), at(tree), whole(leaves)])
    free(tree)
    return True


cdef bint even_subset(rv_source *source, rv_value *out, int64_t draws, int64_t n,
                      bint shuffle) noexcept nogil:
    cdef int64_t bits = 1, cells = n // 64 + 1
    while draws >> (bits - 1):
        bits += 1
    # A hash table at most half full, unless a bitmap is smaller.
    if bits < 58 and cells > <int64_t>1 << bits:
        cells = <int64_t>1 << bits
    else:
        bits = 0
    cdef void *seen = calloc(cells, 8)
    if seen == NULL:
        return False
    SUBSET.routine(source, [at(out), whole(draws), whole(n), at(seen), whole(bits)])
    free(seen)
    if shuffle:
        SHUFFLE.routine(source, [at(out), whole(draws), whole(8), whole(8), whole(1)])
    return True


cdef rv_value pick(rv_source *source, rv_value *p) noexcept nogil:
    """(out, draws, population, chances or NULL, replace, shuffle): the indices for `choice`.

    It gives 0, and draws nothing, if memory is short.
    """
    cdef rv_value *out = <rv_value *>p[0].pointer
    cdef int64_t draws = p[1].integer, n = p[2].integer
    cdef const double *chances = <double *>p[3].pointer
    if not draws:
        return whole(True)
    if p[4].integer:
        return whole(with_replacement(source, out, draws, n, chances))
    if chances != NULL:
        return whole(weighted_subset(source, out, draws, n, chances))
    return whole(even_subset(source, out, draws, n, p[5].integer))


cdef double compensated_sum(const double *terms, int64_t n) noexcept nogil:
    """Kahan's."""
    cdef double total = 0, lost = 0, term, before
    cdef int64_t i
    for i in range(n):
        term, before = terms[i] - lost, total
        total += term
        lost = (total - before) - term
    return total


cdef double last_chance(const double *row, int64_t last) noexcept nogil:
    """What a multinomial's other categories leave. It is negative if they take too much."""
    cdef double rest = 1 - compensated_sum(row, last)
    if rest < -SUM_TOLERANCE:
        return rest
    # An entry that agrees to within rounding is the more accurate, and may be an exact 0.
    return max(rest, 0.0) if fabs(rest - row[last]) > 2 * DBL_EPSILON else row[last]


cdef rv_value share_out(rv_source *source, rv_value *p) noexcept nogil:
    """(trials, weights, dim, out, vectors): multinomial counts. It overwrites the weights."""
    cdef double *weights = <double *>p[1].pointer
    cdef void *cutpoints = NULL
    cdef rv_prepared law, search
    if p[0].integer <= TALLIED * p[2].integer:
        cutpoints = prepare_search(&search, weights, p[2].integer, weights,
                                   <double>p[0].integer * p[4].integer)
        rv_prepare(TALLY.kernel.prepare, &law, [p[0], at(&search), p[2]])
    else:
        CONDITION.routine(NULL, [p[1], whole(1), p[2]])
        rv_prepare(CHAIN.kernel.prepare, &law, p)
    law.fill(&law, source, <rv_value *>p[3].pointer, p[4].word)
    if cutpoints != NULL:
        free(cutpoints)
    return p[4]


cdef rv_value share_out_each(rv_source *source, rv_value *p) noexcept nogil:
    """(each vector's trials, its row, weights, dim, out, vectors, rows), and likewise."""
    cdef int64_t i, most = 0
    for i in range(p[5].integer):
        most = max(most, (<int64_t *>p[0].pointer)[i])
    if most <= TALLIED:
        return VARYING_TALLY.routine(source, p)
    CONDITION.routine(NULL, [p[2], p[6], p[3]])
    return VARYING_CHAIN.routine(source, p)


cdef void prepare_dirichlet(rv_prepared *law, rv_value *alpha, int64_t dim,
                            int64_t values) noexcept nogil:
    """For so many values in all, with finite shapes that have RV_BLOCK free places after them."""
    cdef double largest = 0
    cdef int64_t i
    for i in range(dim):
        alpha[i].real = fabs(alpha[i].real)
        largest = max(largest, alpha[i].real)
    for i in range(dim, min(values, dim + RV_BLOCK)):
        alpha[i] = alpha[i - dim]
    rv_prepare(DIRICHLET.kernel.prepare, law, [at(alpha), whole(dim), real(largest)])


cdef bint make_symmetric(double *cov, int64_t dim) noexcept nogil:
    """Mirrors the lower triangle. False unless all is moderate, and that only undoes rounding."""
    cdef int64_t i, j
    cdef double gap
    for i in range(dim):
        if not 1e-139 < cov[i * dim + i] <= 1e150:
            return False
        for j in range(i):
            gap = cov[i * dim + j] - cov[j * dim + i]
            if not gap * gap <= 1e-26 * cov[i * dim + i] * cov[j * dim + j]:
                return False
            cov[j * dim + i] = cov[i * dim + j]
    return True


cdef bint prepare_normals(rv_prepared *law, Normals *room, const double *mean, double *cov,
                          int64_t dim) noexcept nogil:
    """The law of `normal_vector_kernel`, or False unless `cov` is small and clearly definite."""
    cdef double factor[MOST_COMPONENTS * MOST_COMPONENTS]
    cdef int64_t i, j, width = (dim + TILE - 1) // TILE * TILE
    cdef rv_source idle
    if not 0 < dim <= MOST_COMPONENTS or not make_symmetric(cov, dim):
        return False
    idle.failed, idle.watchers, idle.work_left = False, 0, RV_POLL_WORK
    cdef unsigned flushing = rv_stop_flushing()
    cdef int64_t rank = CHOLESKY.routine(
        &idle, [at(cov), whole(dim), real(SMALLEST_PIVOT), at(factor), at(room.factor)]).integer
    rv_flush_again(flushing)
    if rank < dim:
        return False
    for j in range(dim):
        if not factor[j * dim + j] * factor[j * dim + j] > SMALLEST_PIVOT * cov[j * dim + j]:
            return False
    for j in range(width):
        room.mean[j] = mean[j] if j < dim else 0
        for i in range(dim):
            room.factor[i * width + j] = factor[i * dim + j] if j < dim else 0
    rv_prepare(NORMAL_VECTORS.kernel.prepare, law,
               [at(room.mean), at(room.factor), whole(dim), whole(dim), whole(False)])
    return True
