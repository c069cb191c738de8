"""The words of a Replay, behind NumPy's C interface."""

cimport cython
cimport numpy as cnp
from libc.stdint cimport uint32_t, uint64_t

from rvcore._driver.native cimport bitgen_t
from rvcore._driver.reader cimport bitgen_of

from threading import RLock

cnp.import_array()


cdef struct Reading:
    const uint64_t *words
    Py_ssize_t length, used, missing


@cython.final
cdef class ScriptedWords:
    """It is also the Replay's lock. C code cannot raise, so releasing the lock reports an overrun,
    whichever library was drawing."""

    cdef Reading reading
    cdef cnp.ndarray words
    cdef object mutex

    def __cinit__(self, words):
        self.words = cnp.PyArray_FROM_OTF(words, cnp.NPY_UINT64, cnp.NPY_ARRAY_IN_ARRAY)
        self.reading.length = cnp.PyArray_SIZE(self.words)
        self.reading.words = <const uint64_t *>cnp.PyArray_DATA(self.words)
        self.mutex = RLock()

    def serve(self, bit_generator):
        cdef bitgen_t *bitgen = bitgen_of(bit_generator)
        bitgen.state = &self.reading
        bitgen.next_uint64 = bitgen.next_raw = next_word
        bitgen.next_uint32 = next_uint32
        bitgen.next_double = next_double

    @property
    def used(self):
        return self.reading.used

    @used.setter
    def used(self, Py_ssize_t count):
        self.reading.used = max(0, min(count, self.reading.length))

    def acquire(self, blocking=True, timeout=-1):
        return self.mutex.acquire(blocking, timeout)

    def release(self):
        missing, self.reading.missing = self.reading.missing, 0
        self.mutex.release()
        if missing:
            raise RuntimeError(f"Replay ran out: all {self.reading.length} of its values are used")

    def __enter__(self):
        return self.acquire()

    def __exit__(self, *exception):
        self.release()

    def __getattr__(self, name):
        # The rest of a lock's protocol, which threading.Condition calls.
        return getattr(self.mutex, name)


cdef uint64_t next_word(void *state) noexcept nogil:
    cdef Reading *reading = <Reading *>state
    cdef uint64_t filler
    if reading.used < reading.length:
        reading.used += 1
        return reading.words[reading.used - 1]
    # Scrambled, so that a rejection loop ends and the error can be raised.
    reading.missing += 1
    filler = <uint64_t>reading.missing * 0x9e3779b97f4a7c15ULL
    filler = (filler ^ filler >> 32) * 0xbf58476d1ce4e5b9ULL
    return filler ^ filler >> 32


cdef uint32_t next_uint32(void *state) noexcept nogil:
    return next_word(state) >> 32


cdef double next_double(void *state) noexcept nogil:
    return (next_word(state) >> 11) / <double>(<uint64_t>1 << 53)
