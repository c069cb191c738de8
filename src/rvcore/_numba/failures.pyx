"""The error of a failed draw, on its way out of Numba code.

Numba drops what is raised in a parallel loop's body. So each such loop has a number, its threads
note which loop they serve, and the thread that began the loop collects their first error.
"""

cimport cython
from cpython.exc cimport PyErr_Clear

from rvcore._driver.native cimport rv_this_thread
from rvcore._numba.holds cimport lend_holds, take_holds_back

import threading


cdef extern from * nogil:
    """
    #include "frame/thread_local.h"
    static RV_THREAD_LOCAL size_t rv_served;
    """
    size_t rv_served


@cython.final
cdef class _Loop:
    cdef size_t outer, starter
    cdef list lent
    # By thread. A worker's `threading.local` lasts only while it holds the GIL.
    cdef dict errors
    cdef object escaped


cdef object outside_loops = threading.local()
cdef dict loops = {}
cdef size_t begun = 0


cdef size_t served_loop() noexcept nogil:
    return rv_served


cdef size_t starter_of_loop() except? 0:
    cdef _Loop loop = loops.get(rv_served)
    return 0 if loop is None else loop.starter


cdef int keep(error) except -1:
    """Notes why a draw failed. Compiled code may yet catch that."""
    cdef _Loop loop = loops.get(rv_served)
    if loop is None:
        outside_loops.error = error
        # A worker of a parallel ufunc, whose exception Numba will drop.
        if not any([thread.ident == threading.get_ident() for thread in threading.enumerate()]):
            report(error)
    else:
        loop.errors[threading.get_ident()] = error
    return 0


cdef void report(error) noexcept:
    """Python prints what a function like this one raises."""
    raise error


def last_error():
    """What made this thread's last draw fail, now that it leaves compiled code or a loop's body."""
    cdef _Loop loop = loops.get(rv_served)
    unknown = RuntimeError("a draw failed in another thread")
    if loop is None:
        return getattr(outside_loops, "error", unknown)
    error = loop.errors.get(threading.get_ident(), unknown)
    if loop.escaped is None:
        loop.escaped = error
    return error


cdef size_t begin_loop() noexcept with gil:
    global begun
    cdef _Loop loop = _Loop()
    loop.outer, loop.starter, loop.errors, loop.lent = rv_served, rv_this_thread(), {}, lend_holds()
    begun += 1
    cdef size_t number = begun
    loops[number] = loop
    return serve_loop(number)


cdef size_t serve_loop(size_t number) noexcept nogil:
    global rv_served
    rv_served = number
    return number


cdef size_t end_loop(size_t number) noexcept with gil:
    """Whether a draw failed. A loop that is not running is ignored."""
    cdef _Loop loop = loops.pop(number, None)
    if loop is None:
        return False
    serve_loop(loop.outer)
    take_holds_back(loop.lent)
    if loop.escaped is None:
        return False
    # It is set already if it came from this thread's share of the loop.
    PyErr_Clear()
    keep(loop.escaped)
    return True


ADDRESSES = {
    "rvcore_begin_loop": <size_t>&begin_loop,
    "rvcore_serve_loop": <size_t>&serve_loop,
    "rvcore_end_loop": <size_t>&end_loop,
}
