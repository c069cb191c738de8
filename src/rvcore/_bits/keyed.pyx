"""The compiled part of KeyedStream: one key at a time."""

cimport numpy as cnp
from cpython.long cimport PyLong_AsLongLongAndOverflow, PyLong_CheckExact
from libc.string cimport memcpy, memset

from rvcore._driver.dispatch cimport find_export
from rvcore._driver.native cimport RV_BUFFERED, RV_POLL_WORK, rv_export
from rvcore._driver.routine cimport at, call, whole
from rvcore._driver.reader cimport Reader

import numpy as np

from rvcore._bits import xoshiro as _xoshiro

cnp.import_array()


cdef extern from * nogil:
    """
    #include "words/keyed.h"
    #include "frame/thread_local.h"
    static RV_THREAD_LOCAL rv_step_cache rv_steps;
    #define rv_thread_steps() ((void *)&rv_steps)
    """
    void *rv_thread_steps()

cdef const rv_export *UNIFORM = find_export("keyed_uniform")
cdef const rv_export *SEED = find_export("seed_by_key")


cdef class KeyedWords:
    @property
    def _words(self):
        """The stream as compiled code reads it."""
        words = np.empty(sizeof(rv_keyed) // 8, np.int64)
        memcpy(cnp.PyArray_DATA(words), &self.keyed, sizeof(rv_keyed))
        return words

    @_words.setter
    def _words(self, words):
        cdef bytes raw = np.asarray(words, np.int64).reshape(sizeof(rv_keyed) // 8).tobytes()
        memcpy(&self.keyed, <char *>raw, sizeof(rv_keyed))

    def _one_uniform(self, key, step):
        """None unless the key and the step are plain integers."""
        cdef rv_value p[6]
        cdef bint is_pair = type(key) is tuple and len(<tuple>key) == 2
        p[0], p[2], p[3] = at(&self.keyed), whole(0), whole(1 + is_pair)
        if (
            read_int64((<tuple>key)[0] if is_pair else key, p + 1)
            and (not is_pair or read_int64((<tuple>key)[1], p + 2))
            and read_int64(step, p + 4)
        ):
            return keyed_uniform(NULL, p).real
        return None

    def _engine(self, int64_t first, int64_t second, int64_t parts, int64_t step):
        """Its seed sequence serves `spawn`, and hosts that make engines of their own."""
        entropy = np.append(self._words[:4], [first, second, parts, step]).astype("<i8").view("<u4")
        kind = _xoshiro.AntitheticSeedSequence if self.keyed.antithetic else np.random.SeedSequence
        engine = _xoshiro.Xoshiro256x8(kind(entropy.tolist()))
        call(SEED, <Reader>engine._reader,
             [at(&self.keyed), whole(first), whole(second), whole(parts), whole(step)], 0)
        return engine


cdef inline bint read_int64(number, rv_value *value) except -1:
    cdef int overflow
    if not (PyLong_CheckExact(number) or isinstance(number, cnp.integer)):
        return False
    # NumPy counts its durations as integers.
    if cnp.is_timedelta64_object(number):
        return False
    value.integer = PyLong_AsLongLongAndOverflow(number, &overflow)
    return not overflow


cdef rv_value keyed_uniform(rv_source *unused, rv_value *arguments) noexcept nogil:
    arguments[5].pointer = rv_thread_steps()
    return UNIFORM.routine(NULL, arguments)


cdef void open_bare(rv_source *source) noexcept nogil:
    """Readies raw memory as a source that no Python object owns. Its engine is yet to be loaded."""
    cdef char *start = <char *>&source.position
    memset(start, 0, <char *>(source + 1) - start)
    source.position, source.work_left = RV_BUFFERED, RV_POLL_WORK
