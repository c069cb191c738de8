"""Attempts, as jobs.pyx means them, at the methods that draw numbers."""

cimport numpy as cnp
from libc.math cimport INFINITY
from libc.stdint cimport INT64_MAX, int64_t, uint64_t

from rvcore._driver.broadcast cimport Column, next_block, vary_target
from rvcore._driver.dispatch cimport find_call, find_export
from rvcore._driver.native cimport (
    RV_BLOCK,
    RV_MAX_PARAMETERS,
    rv_call,
    rv_columns,
    rv_export,
    rv_kernel,
    rv_prepared,
    rv_prepare,
    rv_rule,
    rv_value,
)
from rvcore._driver.output cimport Target, is_direct, store
from rvcore._driver.routine cimport at, whole
from rvcore._numba.jobs cimport (
    NOTHING,
    NUMBER,
    TARGET,
    Job,
    View,
    add_broadcast,
    add_size,
    all_allowed,
    allocate,
    copy_values,
    is_ordered,
    is_text,
    open_view,
    read_integer,
    read_values,
    size_of,
)

cnp.import_array()

cdef enum:
    CHUNK = 2048

cdef const rv_kernel *BOUNDED = find_export("bounded").kernel
cdef const rv_export *BYTES = find_export("bytes")
cdef const rv_export *NARROW_UNIFORMS = find_export("narrow_uniforms")
cdef const rv_call *INVERTED_EXPONENTIAL = find_call("inverted_exponential")


cdef Target target_of(const View *view) noexcept nogil:
    cdef Target target
    target.data, target.item_size, target.integer = view.data, view.item_bytes, view.kind != c"f"
    target.typenum = cnp.NPY_FLOAT64 if view.item_bytes == 8 else cnp.NPY_FLOAT32
    if target.integer:
        target.typenum = cnp.NPY_INT64
    target.low, target.high = -INFINITY, INFINITY
    return target


cdef void fill_fixed(Job *job, const rv_kernel *kernel, rv_value *row,
                     const View *result) noexcept nogil:
    cdef Target target = target_of(result)
    cdef rv_value chunk[CHUNK]
    cdef int64_t done = 0, count
    cdef rv_prepared law
    rv_prepare(kernel.prepare, &law, row)
    if job.size and is_direct(&target):
        law.fill(&law, job.source, <rv_value *>target.data, job.size)
        return
    while done < job.size and not job.source.failed:
        count = min(job.size - done, <int64_t>CHUNK)
        law.fill(&law, job.source, chunk, count)
        store(&target, chunk, done, count)
        done += count


cdef const View *open_result(Job *job, const View *size, const View *out,
                             int given) noexcept nogil:
    """Where the variates go, or NULL. The job's first `given` arguments broadcast to it."""
    cdef View shape
    cdef cnp.npy_intp axes
    cdef int axis
    if out == NULL or out.form == NOTHING:
        add_broadcast(job, size, job.given, given)
        return &job.request.result if allocate(job) else NULL
    if out.form != TARGET or not is_ordered(out) or <size_t>out.data % out.item_bytes:
        return NULL
    if out.kind != c"f" or out.item_bytes != job.request.result.item_bytes:
        return NULL
    axes = out.axes
    shape.form, shape.kind, shape.item_bytes, shape.axes = NUMBER, c"i", 8, 1
    shape.data, shape.shape = <char *>out.shape, &axes
    if size.form == NOTHING:
        size = &shape
    add_broadcast(job, size, job.given, given)
    if job.size < 0 or job.axes != out.axes:
        return NULL
    for axis in range(job.axes):
        if job.shape[axis] != out.shape[axis]:
            return NULL
    return out


cdef bint has_conflict(Job *job, const rv_call *call, const rv_value **values,
                       int given) noexcept nogil:
    cdef Column columns[RV_MAX_PARAMETERS]
    cdef const rv_value *blocks[RV_MAX_PARAMETERS]
    cdef size_t row, count, left = job.size
    cdef int j
    for j in range(given):
        open_view(job, columns + j, job.given + j, values[j])
    while left:
        count = min(left, <size_t>RV_BLOCK)
        for j in range(given):
            blocks[j] = next_block(columns + j, count)
        if call.first_conflict(<rv_columns>blocks, count, &row) != NULL:
            return True
        left -= count
    # Parameters may conflict though no value is asked for.
    for j in range(given):
        if not size_of(job.given + j):
            return False
    return not job.size


cdef bint draw_call(Job *job, const rv_call *call, const View *out) noexcept nogil:
    cdef const rv_value *values[RV_MAX_PARAMETERS]
    cdef rv_value row[RV_MAX_PARAMETERS]
    cdef Column columns[RV_MAX_PARAMETERS]
    cdef const rv_rule *rule
    cdef View constant
    cdef size_t place
    cdef int j, given = 0, width = 0, varies = False
    for j in range(RV_MAX_PARAMETERS):
        rule = call.parameters + j
        values[j], width = &rule.otherwise, width + (rule.name != NULL or rule.optional)
        if rule.name != NULL:
            given, varies = given + 1, varies or job.given[j].axes
            # A rejected element reads its parameter again, after its place in `out` was written.
            if out != NULL and out.form != NOTHING:
                values[j] = copy_values(job, job.given + j, rule.integer, 0)
            else:
                values[j] = read_values(job, job.given + j, rule.integer)
            if not all_allowed(rule, values[j], size_of(job.given + j)):
                return False
    cdef const View *result = open_result(job, job.given + given, out, given)
    if result == NULL:
        return False
    if not varies:
        if call.first_conflict != NULL:
            if call.first_conflict(<rv_columns>values, 1, &place) != NULL:
                return False
        for j in range(RV_MAX_PARAMETERS):
            row[j] = values[j][0]
        if result.form == NUMBER and result.item_bytes == 8:
            (<rv_value *>result.data)[0] = call.draw(job.source, row)
        else:
            fill_fixed(job, call.kernel, row, result)
        return True
    if call.first_conflict != NULL and has_conflict(job, call, values, given):
        return False
    constant.axes, constant.shape = 0, NULL
    for j in range(width):
        open_view(job, columns + j, job.given + j if j < given else &constant, values[j])
    cdef Target target = target_of(result)
    vary_target(call.kernel, job.source, columns, width, &target, job.size)
    return True


cdef bint described(Job *job) noexcept nogil:
    """(the call's parameters, size, and perhaps dtype and out)"""
    cdef const rv_call *call = job.request.call
    return draw_call(job, call, job.given + job.request.count - 1 if call.takes_dtype else NULL)


cdef bint random_uniforms(Job *job) noexcept nogil:
    """(size, dtype, out)"""
    if job.request.result.item_bytes == 8:
        return draw_call(job, job.request.call, job.given + 2)
    cdef const View *result = open_result(job, job.given, job.given + 2, 0)
    if result != NULL:
        NARROW_UNIFORMS.routine(job.source, [at(result.data), whole(job.size)])
    return result != NULL


cdef bint standard_exponential(Job *job) noexcept nogil:
    """(size, dtype, method, out)"""
    cdef bint is_usual = is_text(job.given + 2, "zig")
    return draw_call(job, job.request.call if is_usual else INVERTED_EXPONENTIAL, job.given + 3)


cdef rv_value *read_bound(Job *job, const View *view, bint is_unsigned) noexcept nogil:
    """As words, which are unsigned only for a result of uint64."""
    cdef View signed_view = view[0]
    cdef bint is_huge = view.kind == c"u" and view.item_bytes == 8
    cdef int64_t i
    if is_huge:
        signed_view.kind = c"i"
    cdef rv_value *words = copy_values(job, &signed_view, True, 0)
    if words != NULL and is_huge != is_unsigned:
        for i in range(size_of(view)):
            if words[i].integer < 0:
                return NULL
    return words


cdef bint integers(Job *job) noexcept nogil:
    """(low, high, size, dtype, endpoint)"""
    cdef const View *result = &job.request.result
    cdef View bounds[2]
    cdef Column columns[2]
    cdef rv_value closed, zero = whole(0)
    cdef bint is_unsigned = result.kind == c"u" and result.item_bytes == 8
    bounds[0], bounds[1] = job.given[0], job.given[1]
    if bounds[1].form == NOTHING:
        bounds[1] = bounds[0]
        bounds[0].form, bounds[0].kind, bounds[0].item_bytes, bounds[0].axes = NUMBER, c"i", 8, 0
        bounds[0].data = <char *>&zero
    cdef rv_value *low = read_bound(job, bounds, is_unsigned)
    cdef rv_value *last = read_bound(job, bounds + 1, is_unsigned)
    add_broadcast(job, job.given + 2, bounds, 2)
    if low == NULL or last == NULL or not read_integer(job.given + 4, &closed) or not allocate(job):
        return False
    # Adding `shift` makes words compare as their integers do.
    cdef uint64_t shift = 0 if is_unsigned else <uint64_t>INT64_MAX + 1
    cdef uint64_t span = 1 if result.kind == c"b" else ~<uint64_t>0 >> (64 - 8 * result.item_bytes)
    cdef uint64_t lowest = shift - (span // 2 + 1 if result.kind == c"i" else 0)
    cdef int64_t i, count, left = job.size
    for i in range(size_of(bounds + 1) if not closed.integer else 0):
        if last[i].word + shift == 0:
            return False
        last[i].word -= 1
    if not (bounds[0].axes or bounds[1].axes):
        if job.size and not lowest <= low.word + shift <= last.word + shift <= lowest + span:
            return False
        fill_fixed(job, BOUNDED, [low[0], last[0]], result)
        return True
    cdef const rv_value *lows
    cdef const rv_value *lasts
    open_view(job, columns, bounds, low)
    open_view(job, columns + 1, bounds + 1, last)
    while left:
        count = min(left, <int64_t>RV_BLOCK)
        lows, lasts = next_block(columns, count), next_block(columns + 1, count)
        for i in range(count):
            if not lowest <= lows[i].word + shift <= lasts[i].word + shift <= lowest + span:
                return False
        left -= count
    open_view(job, columns, bounds, low)
    open_view(job, columns + 1, bounds + 1, last)
    cdef Target target = target_of(result)
    vary_target(BOUNDED, job.source, columns, 2, &target, job.size)
    return True


cdef bint uniform_bytes(Job *job) noexcept nogil:
    """(length)"""
    add_size(job, job.given)
    if not allocate(job):
        return False
    BYTES.routine(job.source, [at(job.request.result.data), whole(job.size)])
    return True


ADDRESSES = {
    "rvcore_attempt_described": <size_t>&described,
    "rvcore_attempt_random": <size_t>&random_uniforms,
    "rvcore_attempt_standard_exponential": <size_t>&standard_exponential,
    "rvcore_attempt_integers": <size_t>&integers,
    "rvcore_attempt_bytes": <size_t>&uniform_bytes,
}
