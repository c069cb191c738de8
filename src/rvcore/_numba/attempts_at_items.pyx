"""Attempts, as jobs.pyx means them, at the methods that choose and reorder items."""

from libc.stdint cimport int64_t
from libc.string cimport memcpy
from numpy cimport npy_intp

from rvcore._driver.broadcast cimport MOST_AXES
from rvcore._driver.dispatch cimport find_export
from rvcore._driver.native cimport rv_export, rv_value
from rvcore._driver.routine cimport at, whole
from rvcore._drop_in.cores cimport count_possible, pick, sums_to_one
from rvcore._numba.jobs cimport (
    ARRAY,
    NOTHING,
    NUMBER,
    TARGET,
    Job,
    View,
    add_axis,
    add_size,
    allocate,
    is_ordered,
    read_integer,
    read_number,
    read_values,
    scratch,
    size_of,
)

cdef const rv_export *PERMUTATION = find_export("permutation")
cdef const rv_export *SHUFFLE = find_export("shuffle")


# A view with axes of its own.
cdef struct Turned:
    View view
    npy_intp shape[MOST_AXES]
    npy_intp strides[MOST_AXES]


cdef View *turn(Turned *turned, const View *view, int axis, int other) noexcept nogil:
    """Swaps two axes."""
    cdef int i, j
    turned.view = view[0]
    turned.view.shape, turned.view.strides = turned.shape, turned.strides
    for i in range(view.axes):
        j = other if i == axis else axis if i == other else i
        turned.shape[i], turned.strides[i] = view.shape[j], view.strides[j]
    return &turned.view


cdef int read_axis(const View *axis, const View *items) noexcept nogil:
    """Or -1."""
    cdef rv_value k
    if items.axes > MOST_AXES or not read_integer(axis, &k):
        return -1
    if not -items.axes <= k.integer < items.axes:
        return -1
    return k.integer + items.axes if k.integer < 0 else k.integer


cdef inline void move(char *to, const char *item, size_t width) noexcept nogil:
    if width == 8:
        memcpy(to, item, 8)
    elif width == 4:
        memcpy(to, item, 4)
    else:
        memcpy(to, item, width)


cdef char *gather(char *to, const View *items, const char *place, int depth, int axis,
                  const int64_t *indices, int64_t count) noexcept nogil:
    """Copies in C order, but along `axis` only the listed items. Returns where it ended."""
    cdef int64_t i, step = items.strides[depth], width = items.item_bytes
    cdef bint is_listed = depth == axis, is_last = depth + 1 == items.axes
    cdef const char *item
    if is_last and not is_listed and step == width:
        memcpy(to, place, width * items.shape[depth])
        return to + width * items.shape[depth]
    for i in range(count if is_listed else items.shape[depth]):
        item = place + step * (indices[i] if is_listed else i)
        if is_last:
            move(to, item, width)
            to += width
        else:
            to = gather(to, items, item, depth + 1, axis, indices, count)
    return to


cdef const char *scatter(const char *ordered, const View *items, char *place,
                         int depth) noexcept nogil:
    """The reverse, for all items."""
    cdef int64_t i
    for i in range(items.shape[depth]):
        if depth + 1 == items.axes:
            move(place + i * items.strides[depth], ordered, items.item_bytes)
            ordered += items.item_bytes
        else:
            ordered = scatter(ordered, items, place + i * items.strides[depth], depth + 1)
    return ordered


cdef char *room_for(Job *job, const View *items) noexcept nogil:
    return <char *>scratch(job, size_of(items) * items.item_bytes // 8 + 1)


cdef void add_shape(Job *job, const View *items, int first, int end) noexcept nogil:
    cdef int axis
    for axis in range(first, end):
        add_axis(job, items.shape[axis])


cdef void shuffle_lanes(Job *job, char *items, int64_t n, int64_t stride, int64_t width,
                        int64_t lanes) noexcept nogil:
    SHUFFLE.routine(job.source, [at(items), whole(n), whole(stride), whole(width), whole(lanes)])


cdef bint take_in_new_order(Job *job, char *to, const View *items, int axis) noexcept nogil:
    cdef int64_t n = items.shape[axis]
    cdef rv_value *order = scratch(job, n)
    if order == NULL:
        return False
    PERMUTATION.routine(job.source, [at(order), whole(n)])
    if not job.source.failed:
        gather(to, items, items.data, 0, axis, &order.integer, n)
    return True


cdef bint choice(Job *job) noexcept nogil:
    """(a, size, replace, p, axis, shuffle)"""
    cdef const View *a = job.given
    cdef const View *p = job.given + 3
    cdef View *result = &job.request.result
    cdef const double *chances = NULL
    cdef rv_value n, replace, shuffle
    cdef int axis = read_axis(job.given + 4, a) if a.axes else 0
    if axis < 0 or job.request.is_legacy and a.axes > 1:
        return False
    if a.axes:
        n.integer = a.shape[axis]
    elif a.kind == c"f" or not read_number(a, a.data, True, &n):
        return False
    if not (read_integer(job.given + 2, &replace) and read_integer(job.given + 5, &shuffle)):
        return False
    add_size(job, job.given + 1)
    cdef int64_t draws = job.size
    if draws < 0 or draws and n.integer < (1 if replace.integer else draws):
        return False
    if p.form != NOTHING:
        if p.axes != 1 or p.shape[0] != n.integer:
            return False
        chances = <const double *>read_values(job, p, False)
        if chances == NULL or not sums_to_one(
            chances, n.integer, p.item_bytes if p.form == ARRAY and p.kind == c"f" else 8
        ):
            return False
        if not replace.integer and draws > count_possible(chances, n.integer):
            return False
    if a.axes > 1:
        job.axes, job.size = 0, 1
        add_shape(job, a, 0, axis)
        add_size(job, job.given + 1)
        add_shape(job, a, axis + 1, a.axes)
    if not allocate(job):
        return False
    cdef int64_t *indices = <int64_t *>scratch(job, draws) if a.axes else <int64_t *>result.data
    if indices == NULL or not pick(
        job.source, [at(indices), whole(draws), n, at(chances), replace, shuffle]
    ).integer:
        return False
    if a.axes and not job.source.failed:
        if result.form == NUMBER and a.form == ARRAY:
            # A record is a view of its array.
            result.data = a.data + indices[0] * a.strides[0]
        else:
            gather(result.data, a, a.data, 0, axis, indices, draws)
    return True


cdef bint shuffle(Job *job) noexcept nogil:
    """(x, axis)"""
    cdef const View *x = job.given
    cdef int axis = read_axis(job.given + 1, x)
    cdef Turned turned
    if axis < 0 or x.form != TARGET:
        return False
    cdef int64_t n = x.shape[axis], size = size_of(x)
    if not size:
        return True
    if x.axes == 1 or is_ordered(turn(&turned, x, 0, axis)):
        shuffle_lanes(job, x.data, n, x.strides[axis], size // n * x.item_bytes, 1)
        return True
    cdef char *ordered = room_for(job, x)
    if ordered == NULL or not take_in_new_order(job, ordered, x, axis):
        return False
    if not job.source.failed:
        scatter(ordered, x, x.data, 0)
    return True


cdef bint permutation(Job *job) noexcept nogil:
    """(x, axis)"""
    cdef const View *x = job.given
    cdef View *result = &job.request.result
    cdef rv_value n
    if read_integer(x, &n):
        add_axis(job, max(n.integer, 0))
        if not allocate(job):
            return False
        PERMUTATION.routine(job.source, [at(result.data), whole(job.size)])
        return True
    cdef int axis = read_axis(job.given + 1, x)
    add_shape(job, x, 0, x.axes)
    if axis < 0 or not allocate(job):
        return False
    if x.axes > 1:
        return take_in_new_order(job, result.data, x, axis)
    gather(result.data, x, x.data, 0, -1, NULL, 0)
    shuffle_lanes(job, result.data, job.size, x.item_bytes, x.item_bytes, 1)
    return True


cdef bint permuted(Job *job) noexcept nogil:
    """(x, axis, out)"""
    cdef const View *x = job.given
    cdef const View *out = job.given + 2
    cdef Turned before, after
    cdef int i, last = x.axes - 1
    cdef bint is_flat = job.given[1].form == NOTHING
    cdef int axis = last if is_flat else read_axis(job.given + 1, x)
    add_shape(job, x, 0, x.axes)
    if axis < 0 or job.size < 0:
        return False
    if out.form == NOTHING:
        if not allocate(job):
            return False
        out = &job.request.result
    elif out.form != TARGET or out.kind != x.kind or out.item_bytes != x.item_bytes:
        return False
    for i in range(x.axes):
        if out.axes != x.axes or out.shape[i] != x.shape[i]:
            return False
    if not job.size:
        return True
    cdef char *lanes = room_for(job, x)
    cdef int64_t n = job.size if is_flat else x.shape[axis]
    if lanes == NULL:
        return False
    gather(lanes, turn(&before, x, axis, last), x.data, 0, -1, NULL, 0)
    shuffle_lanes(job, lanes, n, x.item_bytes, x.item_bytes, job.size // n)
    scatter(lanes, turn(&after, out, axis, last), out.data, 0)
    return True


ADDRESSES = {
    "rvcore_sums_to_one": <size_t><void *>sums_to_one,
    "rvcore_routine_pick": <size_t><void *>pick,
    "rvcore_attempt_choice": <size_t>&choice,
    "rvcore_attempt_shuffle": <size_t>&shuffle,
    "rvcore_attempt_permutation": <size_t>&permutation,
    "rvcore_attempt_permuted": <size_t>&permuted,
}
