cimport cython

from rvcore._driver.native cimport (
    bitgen_t,
    rv_clear_alarms,
    rv_prepared,
    rv_source,
    rv_try_lock,
    rv_unlock,
    rv_value,
)

# A call that makes this many values releases the GIL.
cdef enum:
    LONG_CALL = 4096


@cython.final
cdef class Reader:
    cdef rv_source source
    # None for our own engine. A foreign one's lock is taken too, before ours.
    cdef readonly object bit_generator
    cdef object acquire_foreign, release_foreign
    cdef bint holds_foreign
    # A Generator on this reader, made when a user's function first needs one.
    cdef public object generator
    cdef object error
    cdef object __weakref__

    cdef bint take(self, double timeout) except -1
    cdef bint take_own(self, double timeout) except -1
    cdef int give(self) except -1
    cdef int give_wholly(self) except -1
    cdef int take_again(self, int depth) except -1
    cdef void fail(self, error) noexcept
    cdef object forget_failure(self)
    cdef object call_unlocked(self, function, block)
    cdef int leave_slowly(self) except -1


cdef bitgen_t *bitgen_of(bit_generator) except NULL


# Every use of a reader's source lies between enter and leave, with no exception in between.
# A short call keeps the GIL and so delays no waiter: it need not queue.
cdef inline int enter(Reader reader, bint long_call) except -1:
    if long_call or reader.bit_generator is not None or not rv_try_lock(&reader.source.lock):
        reader.take(-1)
    reader.source.watchers += 1
    return 0


# Raises whatever made the call fail.
cdef inline int leave(Reader reader) except -1:
    rv_clear_alarms()
    reader.source.watchers -= 1
    if reader.holds_foreign or reader.source.failed:
        return reader.leave_slowly()
    rv_unlock(&reader.source.lock)
    return 0


cdef inline int draw_one(Reader reader, const rv_prepared *law, rv_value *value) except -1:
    enter(reader, False)
    value[0] = law.draw(law, &reader.source)
    return leave(reader)
