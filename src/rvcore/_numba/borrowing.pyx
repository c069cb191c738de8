"""A draw by a thread that does not hold the source's lock: one in a list or a jitclass, say."""

from cpython.exc cimport PyErr_Fetch, PyErr_Restore
from cpython.object cimport PyObject
from cpython.pystate cimport PyThreadState

from rvcore._driver.native cimport (
    rv_load_size,
    rv_source,
    rv_this_thread,
    rv_try_lock,
    rv_unlock,
    rv_value,
)
from rvcore._driver.refusals cimport error_of
from rvcore._driver.reader cimport Reader, leave
from rvcore._numba.failures cimport keep, served_loop, starter_of_loop
from rvcore._numba.holds cimport is_held_by_a_call, take_without_deadlock
from rvcore._numba.sources cimport Local

from time import sleep

from rvcore._bits.replay import Replay
from rvcore._numba.sources import SHARED


cdef extern from "Python.h" nogil:
    PyThreadState *PyGILState_GetThisThreadState()

ctypedef rv_value (*Routine)(rv_source *source, rv_value *arguments) noexcept nogil

# Another thread that borrows the lock has it for nanoseconds.
cdef enum:
    TRIES = 200

cdef Reader replaying = Reader(Replay([0.5]))

IN_PARALLEL = (
    "a Sampler cannot be shared by the threads of a prange loop: call "
    "distribution.sample(rng=keyed.generator(i)) there instead"
)


cdef bint borrow(rv_source *source, Routine routine, rv_value *arguments, rv_value *result,
                 bint is_sampler) noexcept nogil:
    """Runs the routine under the lock, and tells whether it failed."""
    cdef bint is_local = source.owner == NULL, is_foreign = source.foreign_next != NULL
    cdef rv_source *moved
    cdef int tries = 0
    # A Generator leaves a foreign lock alone, as Numba's own does: it would need the GIL.
    if is_foreign and (is_sampler or source.foreign_next == replaying.source.foreign_next):
        return borrow_slowly(source, routine, arguments, result, is_sampler, in_worker())
    while not rv_try_lock(&source.lock):
        tries += 1
        if is_local and (<Local *>source).is_on_stack and (<Local *>source).moved == NULL:
            return refuse_sharing()
        if tries > TRIES and not is_local:
            return borrow_slowly(source, routine, arguments, result, is_sampler, in_worker())
        if tries > TRIES:
            with gil:
                sleep(0)
    if is_local and (<Local *>source).moved != NULL:
        moved = (<Local *>source).moved
        rv_unlock(&source.lock)
        return borrow(moved, routine, arguments, result, is_sampler)
    cdef bint failed = not is_sampler and is_shared(source) and refuse_sharing()
    if not failed:
        source.watchers += not is_local
        result[0] = routine(source, arguments)
        source.watchers -= not is_local
        failed = source.failed and keep_failure(source)
    rv_unlock(&source.lock)
    return failed


cdef inline bint in_worker() noexcept nogil:
    return PyGILState_GetThisThreadState() == NULL


cdef inline bint is_shared(rv_source *source) noexcept nogil:
    """Whether another thread of this parallel loop has drawn from it."""
    cdef size_t loop = served_loop()
    if loop and source.lock.loop != loop:
        source.lock.loop, source.lock.loop_thread = loop, rv_this_thread()
    return loop and source.lock.loop_thread != rv_this_thread()


cdef bint borrow_slowly(rv_source *source, Routine routine, rv_value *arguments, rv_value *result,
                        bint is_sampler, bint is_worker) noexcept with gil:
    cdef Reader reader = <Reader>source.owner
    cdef size_t holder = rv_load_size(&source.lock.holder)
    cdef PyObject *earlier[3]
    # Numba goes on with a parallel loop while an earlier iteration's exception is set.
    PyErr_Fetch(earlier, earlier + 1, earlier + 2)
    try:
        # The holder may be waiting for this very worker.
        if is_worker and is_held_by_a_call(reader) and (is_sampler or not served_loop()):
            raise RuntimeError(IN_PARALLEL if is_sampler else SHARED)
        if not is_sampler and holder and holder == starter_of_loop() != rv_this_thread():
            raise RuntimeError(SHARED)
        take_without_deadlock(reader)
        source.watchers += 1
        if not is_sampler and is_shared(source):
            reader.fail(RuntimeError(SHARED))
        else:
            result[0] = routine(source, arguments)
        return leave(reader)
    except BaseException as error:
        keep(error)
        return True
    finally:
        PyErr_Restore(earlier[0], earlier[1], earlier[2])


cdef bint refuse_sharing() noexcept with gil:
    cdef PyObject *earlier[3]
    PyErr_Fetch(earlier, earlier + 1, earlier + 2)
    keep(RuntimeError(SHARED))
    PyErr_Restore(earlier[0], earlier[1], earlier[2])
    return True


cdef bint keep_failure(rv_source *source) noexcept with gil:
    """For a failed source whose lock this thread holds. It is then usable again."""
    cdef PyObject *earlier[3]
    PyErr_Fetch(earlier, earlier + 1, earlier + 2)
    if source.owner == NULL:
        source.failed = False
        keep(error_of(&source.failure))
    else:
        keep((<Reader>source.owner).forget_failure())
    PyErr_Restore(earlier[0], earlier[1], earlier[2])
    return True


ADDRESSES = {"rvcore_borrow": <size_t>&borrow, "rvcore_keep_failure": <size_t>&keep_failure}
