"""A source of words together with its lock, and with the error that stopped a kernel."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.stdint cimport uint32_t, uint64_t

from rvcore._driver.dispatch cimport isa
from rvcore._driver.native cimport (
    RV_BUFFERED,
    RV_POLL_WORK,
    rv_holds,
    rv_load_size,
    rv_lock,
    rv_swap_size,
    rv_this_thread,
)
from rvcore._driver.refusals cimport error_of

import sys
from time import monotonic, sleep

from numpy.random import PCG64


cdef extern from "Python.h" nogil:
    ctypedef struct PyThreadState
    ctypedef enum PyGILState_STATE:
        PyGILState_LOCKED
    PyGILState_STATE PyGILState_Ensure()
    void PyGILState_Release(PyGILState_STATE state)
    PyThreadState *PyEval_SaveThread()
    void PyEval_RestoreThread(PyThreadState *state)

cdef Py_ssize_t found_offset = -1
cdef bint high_words_first = False


@cython.final
cdef class Reader:
    """Reads a NumPy bit generator or, given none, holds an engine that is yet to be loaded."""

    def __cinit__(self, bit_generator=None):
        cdef bitgen_t *bitgen
        self.source.position = RV_BUFFERED
        self.source.work_left = RV_POLL_WORK
        self.source.poll = check_signals
        self.source.owner = <void *>self
        if bit_generator is None:
            return
        bitgen = bitgen_of(bit_generator)
        self.source.foreign_next = bitgen.next_uint64
        self.source.foreign_state = bitgen.state
        if type(bit_generator) is PCG64 and pcg64_offset():
            self.source.pcg64 = state_within(bit_generator, pcg64_offset())
        self.source.high_words_first = high_words_first
        self.bit_generator = bit_generator
        lock = bit_generator.lock
        self.acquire_foreign, self.release_foreign = lock.acquire, lock.release

    def serve(self, bit_generator):
        """Makes the bit generator's C interface read this reader, which it must keep alive."""
        cdef bitgen_t *bitgen = bitgen_of(bit_generator)
        bitgen.state = &self.source
        bitgen.next_uint64 = bitgen.next_raw = isa.word
        bitgen.next_uint32 = next_uint32
        bitgen.next_double = next_double

    cdef bint take(self, double timeout) except -1:
        """Takes the lock within `timeout` seconds, which is no limit if negative."""
        if self.bit_generator is None or rv_holds(&self.source.lock):
            return self.take_own(timeout)
        if not (self.acquire_foreign() if timeout < 0 else self.acquire_foreign(True, timeout)):
            return False
        cdef bint taken = False
        try:
            taken = self.take_own(timeout)
        finally:
            if taken:
                self.holds_foreign = True
            else:
                self.release_foreign()
        return taken

    cdef bint take_own(self, double timeout) except -1:
        """Queues behind a waiter, or a thread that fills in a loop would starve it."""
        cdef rv_lock *lock = &self.source.lock
        if (not rv_load_size(&lock.heir) or rv_holds(lock)) and rv_try_lock(lock):
            return True
        return wait_for(lock, timeout)

    cdef int give(self) except -1:
        cdef bint with_foreign = self.holds_foreign and self.source.lock.depth == 1
        self.holds_foreign ^= with_foreign
        rv_unlock(&self.source.lock)
        if with_foreign:
            self.release_foreign()
        return 0

    cdef int give_wholly(self) except -1:
        """Returns what `take_again` takes."""
        cdef int depth = self.source.lock.depth
        self.source.lock.depth = 1
        self.give()
        return depth

    cdef int take_again(self, int depth) except -1:
        """The caller counts on holding the lock, so Ctrl-C is put off until it does."""
        interruption = None
        while not rv_holds(&self.source.lock):
            try:
                self.take(-1)
            except BaseException as error:
                interruption = error
        self.source.lock.depth = depth
        if interruption is not None:
            raise interruption
        return 0

    cdef void fail(self, error) noexcept:
        """Asks the running kernel to return, so that `leave` can raise the error."""
        if not self.source.failed:
            self.source.failed = True
            self.error = error

    cdef object forget_failure(self):
        """Returns its exception, or None."""
        if not self.source.failed:
            return None
        error, self.error, self.source.failed = self.error, None, False
        return error_of(&self.source.failure) if error is None else error

    cdef object call_unlocked(self, function, block):
        """The function may draw too, and NumPy's lock is not always re-entrant as ours is."""
        if not self.holds_foreign:
            return function(block, self)
        cdef int depth = self.source.lock.depth
        try:
            self.give_wholly()
            return function(block, self)
        finally:
            self.take_again(depth)

    cdef int leave_slowly(self) except -1:
        error = self.forget_failure()
        self.give()
        if error is not None:
            raise error
        return 0


cdef bint wait_for(rv_lock *lock, double timeout) except -1:
    """It polls, so that giving the lock back is one store. Sleeping lets Ctrl-C through."""
    cdef size_t me = rv_this_thread()
    cdef double start = monotonic(), waited
    try:
        while True:
            rv_swap_size(&lock.heir, 0, me)
            if rv_load_size(&lock.heir) == me and rv_try_lock(lock):
                return True
            waited = <double>monotonic() - start
            if 0 <= timeout <= waited:
                return rv_try_lock(lock)
            sleep(min(1e-5 + waited / 8, 1e-3))
    finally:
        rv_swap_size(&lock.heir, me, 0)


cdef bitgen_t *bitgen_of(bit_generator) except NULL:
    return <bitgen_t *>PyCapsule_GetPointer(bit_generator.capsule, "BitGenerator")


cdef inline uint64_t *state_within(bit_generator, Py_ssize_t offset) noexcept:
    return <uint64_t *>(<char *><void *>bit_generator + offset)


cdef Py_ssize_t pcg64_offset() except -1:
    """Where a PCG64 object holds its state, or 0 to leave all the work to its C interface.

    That layout is NumPy's own affair. So it is looked for within a trial object, and trusted only
    if stepping it there gives the words and the state that NumPy gives.
    """
    global found_offset, high_words_first
    cdef uint64_t words[256]
    cdef Reader reader
    if found_offset >= 0:
        return found_offset
    found_offset = 0
    ours, theirs = PCG64(1), PCG64(1)
    memory = (<char *><void *>ours)[:PCG64.__basicsize__]
    halves = [ours.state["state"][k] >> shift & 0xFFFFFFFFFFFFFFFF
              for k in ("state", "inc") for shift in (0, 64)]
    # A compiler without 128-bit integers, such as MSVC, has the high words first.
    for high_words_first in (False, True):
        wanted = [halves[i ^ high_words_first].to_bytes(8, sys.byteorder) for i in range(4)]
        offset = memory.find(b"".join(wanted))
        if offset > 0 and offset % 8 == 0:
            reader = Reader(ours)
            reader.source.pcg64 = state_within(ours, offset)
            isa.words(&reader.source, words, 256)
            if list(words) == theirs.random_raw(256).tolist() and ours.state == theirs.state:
                found_offset = offset
            break
    return found_offset


cdef void check_signals(rv_source *source) noexcept nogil:
    """A small call keeps the GIL however long it takes, and Ctrl-C may come from another thread."""
    # The holder may have lent the source to another thread, and be waiting for it with the GIL.
    if not rv_holds(&source.lock):
        return
    cdef PyGILState_STATE before = PyGILState_Ensure()
    if before == PyGILState_LOCKED:
        PyEval_RestoreThread(PyEval_SaveThread())
    raise_signals(source)
    PyGILState_Release(before)


cdef void raise_signals(rv_source *source) noexcept with gil:
    try:
        (<Reader>source.owner).call_unlocked(run_signal_handlers, None)
    except BaseException as error:
        (<Reader>source.owner).fail(error)


cdef object run_signal_handlers(block, reader):
    """A handler may draw too."""
    PyErr_CheckSignals()


cdef uint32_t next_uint32(void *source) noexcept nogil:
    return isa.word(source) >> 32


cdef double next_double(void *source) noexcept nogil:
    return (isa.word(source) >> 11) / <double>(<uint64_t>1 << 53)
