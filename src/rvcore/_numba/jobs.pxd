from libc.stdint cimport int64_t
from numpy cimport npy_intp

from rvcore._driver.broadcast cimport MOST_AXES, Column
from rvcore._driver.native cimport rv_call, rv_rule, rv_source, rv_value


cpdef enum Form:
    NOTHING
    NUMBER
    ARRAY
    # An array that the method is to write to, and may.
    TARGET
    LIST
    TUPLE
    TEXT
    DTYPE


# An argument or a result. requests.py lays out this struct and the next.
cdef struct View:
    # `kind` is NumPy's letter, and V for items that are only moved.
    int64_t form, kind, item_bytes, axes
    char *data
    npy_intp *shape
    npy_intp *strides


cdef struct Request:
    # The result comes with all but its shape and, for an array, its memory.
    View result
    void *meminfo
    # It does the work, or gives False and leaves the source as it was.
    bint (*attempt)(Job *job) noexcept nogil
    const char *name
    int64_t is_legacy
    const rv_call *call
    const void *runtime
    # In the order of Generator's parameters. RandomState's are the first of those.
    const View *given
    int64_t count


cdef enum:
    ROOM = 2048


cdef struct Job:
    Request *request
    rv_source *source
    const View *given
    # The result's shape so far, and its size, which is negative if there can be no such array.
    int axes
    npy_intp shape[MOST_AXES]
    int64_t size
    # Scratch memory: a list of blocks on the heap, and what is used of `room`.
    void *blocks
    size_t used
    rv_value room[ROOM]


cdef rv_value *scratch(Job *job, int64_t n) noexcept nogil
cdef void add_size(Job *job, const View *size) noexcept nogil
cdef void add_broadcast(Job *job, const View *size, const View *views, int count) noexcept nogil
cdef bint allocate(Job *job) noexcept nogil
cdef bint read_number(const View *view, const char *item, bint integer,
                      rv_value *value) noexcept nogil
cdef rv_value *copy_values(Job *job, const View *view, bint integer, int spare) noexcept nogil
cdef const rv_value *read_values(Job *job, const View *view, bint integer) noexcept nogil
cdef bint all_allowed(const rv_rule *rule, const rv_value *values, int64_t n) noexcept nogil
cdef bint is_ordered(const View *view) noexcept nogil
cdef bint is_text(const View *view, const char *text) noexcept nogil
cdef void open_view(Job *job, Column *column, const View *view,
                    const rv_value *values) noexcept nogil


cdef inline int64_t size_of(const View *view) noexcept nogil:
    cdef int64_t axis, n = 1
    for axis in range(view.axes):
        n *= view.shape[axis]
    return n


cdef inline void add_axis(Job *job, int64_t length) noexcept nogil:
    if length < 0 or job.axes == MOST_AXES or <double>job.size * length > 1e15 or length > 1e15:
        job.size = -1
    elif job.size >= 0:
        job.shape[job.axes] = length
        job.axes += 1
        job.size *= length


cdef inline bint read_integer(const View *view, rv_value *value) noexcept nogil:
    """False unless it is one integer that fits in an int64."""
    if view.form != NUMBER or view.kind == c"f":
        return False
    return read_number(view, view.data, True, value)
