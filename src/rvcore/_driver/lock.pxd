cimport cython
from cpython.pythread cimport PyThread_type_lock


cdef extern from "pythread.h":
    unsigned long PyThread_get_thread_ident()


@cython.final
cdef class EngineLock:
    cdef unsigned long owner
    cdef int depth, waiters
    cdef bint gate_is_open
    cdef PyThread_type_lock gate

    cdef int take_in_turn(self, double timeout) except -1
    cdef void open_gate(self) noexcept


# For a holder that keeps the GIL: it delays no waiter, so it need not queue.
cdef inline int take_briefly(EngineLock lock) except -1:
    if lock.depth:
        return lock.take_in_turn(-1)
    lock.owner = PyThread_get_thread_ident()
    lock.depth = 1
    return 1


cdef inline void give_back(EngineLock lock) noexcept:
    lock.depth -= 1
    if lock.waiters and not lock.depth:
        lock.open_gate()
