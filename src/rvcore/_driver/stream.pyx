"""A source of words together with its lock, and with the error that stopped a kernel."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.pycapsule cimport PyCapsule_GetPointer
from libc.stdint cimport uint32_t, uint64_t

from rvcore._driver.dispatch cimport isa
from rvcore._driver.native cimport RV_BUFFERED, RV_POLL_WORK

import sys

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
cdef class Stream:
    """Reads a NumPy bit generator or, given none, holds an engine that is yet to be loaded."""

    def __cinit__(self, bit_generator=None):
        cdef bitgen_t *bitgen
        self.source.position = RV_BUFFERED
        self.source.work_left = RV_POLL_WORK
        self.source.poll = check_signals
        self.source.refuse = refuse
        self.source.owner = <void *>self
        if bit_generator is None:
            self.lock = EngineLock()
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
        """Makes the bit generator's C interface read this stream, which it must keep alive."""
        cdef bitgen_t *bitgen = bitgen_of(bit_generator)
        bitgen.state = &self.source
        bitgen.next_uint64 = bitgen.next_raw = isa.word
        bitgen.next_uint32 = next_uint32
        bitgen.next_double = next_double

    cdef void fail(self, error) noexcept:
        """Asks the running kernel to return, so that `leave` can raise the error."""
        if not self.source.failed:
            self.source.failed = True
            self.error = error

    cdef object call_unlocked(self, function, block):
        """The function may draw too, and NumPy's lock is not always re-entrant as ours is."""
        if self.lock is not None:
            return function(block, self)
        try:
            self.release_foreign()
            return function(block, self)
        finally:
            self.acquire_foreign()

    cdef int leave_slowly(self) except -1:
        error, self.error = self.error, None
        self.source.failed = False
        if self.lock is None:
            self.release_foreign()
        else:
            give_back(self.lock)
        if error is not None:
            raise error
        return 0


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
    cdef Stream stream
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
            stream = Stream(ours)
            stream.source.pcg64 = state_within(ours, offset)
            isa.words(&stream.source, words, 256)
            if list(words) == theirs.random_raw(256).tolist() and ours.state == theirs.state:
                found_offset = offset
            break
    return found_offset


cdef void check_signals(rv_source *source) noexcept nogil:
    """A small call keeps the GIL however long it takes, and Ctrl-C may come from another thread."""
    cdef PyGILState_STATE before = PyGILState_Ensure()
    if before == PyGILState_LOCKED:
        PyEval_RestoreThread(PyEval_SaveThread())
    raise_signals(source)
    PyGILState_Release(before)


cdef void raise_signals(rv_source *source) noexcept with gil:
    try:
        (<Stream>source.owner).call_unlocked(run_signal_handlers, None)
    except BaseException as error:
        (<Stream>source.owner).fail(error)


cdef object run_signal_handlers(block, stream):
    """A handler may draw too."""
    PyErr_CheckSignals()


cdef void refuse(rv_source *source, const char *message, double a, double b,
                 double c) noexcept with gil:
    (<Stream>source.owner).fail(ValueError(message.decode().format(a, b, c)))


cdef uint32_t next_uint32(void *source) noexcept nogil:
    return isa.word(source) >> 32


cdef double next_double(void *source) noexcept nogil:
    return (isa.word(source) >> 11) / <double>(<uint64_t>1 << 53)
