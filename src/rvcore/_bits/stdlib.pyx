"""The words of Python's `random` module, behind NumPy's C interface."""

from libc.stdint cimport uint32_t, uint64_t

from rvcore._driver.native cimport bitgen_t
from rvcore._driver.reader cimport bitgen_of

import random

import numpy as np
from numpy.random.bit_generator import SeedlessSeedSequence

cdef object getrandbits = random.getrandbits


class StdlibBits(np.random.BitGenerator):
    """It has no state of its own, so `random.seed` and `random.setstate` govern it."""

    def __init__(self):
        super().__init__(SeedlessSeedSequence())
        cdef bitgen_t *bitgen = bitgen_of(self)
        bitgen.next_uint64 = bitgen.next_raw = next_word
        bitgen.next_uint32 = next_uint32
        bitgen.next_double = next_double


cdef uint64_t next_word(void *state) noexcept nogil:
    with gil:
        return getrandbits(64)


cdef uint32_t next_uint32(void *state) noexcept nogil:
    return next_word(state) >> 32


cdef double next_double(void *state) noexcept nogil:
    return (next_word(state) >> 11) / <double>(<uint64_t>1 << 53)
