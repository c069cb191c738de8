# cython: binding=False, always_allow_keywords=False
"""The three methods of random.Random that define the rest, and which a subclass may replace.

With these directives they are called as CPython's own C methods are.
"""

from cpython.object cimport Py_TYPE, PyObject, PyObject_TypeCheck, PyTypeObject
from libc.stdint cimport uint64_t

from rvcore._driver.dispatch cimport isa
from rvcore._driver.native cimport RV_BUFFERED, RV_IS_ATOMIC
from rvcore._driver.stream cimport enter, leave
from rvcore._drop_in.integers cimport draw_below, draw_bytes
from rvcore._drop_in.method cimport in_slot, slot_offset

import operator


cdef extern from *:
    """
    #define rv_version_of(type) ((type)->tp_version_tag)
    """
    PyObject *Py_True
    unsigned rv_version_of(PyTypeObject *type)

cdef enum:
    REMEMBERED = 4

cdef object random_class = None
cdef Py_ssize_t stream_offset, patched_offset
# Our own version of each method that the standard library's other methods call.
cdef dict originals = {}
# Python gives a class a new version whenever it or a base is changed.
cdef unsigned plain_versions[REMEMBERED]
cdef unsigned turn = 0


def serve(cls, names):
    """`cls` has the slots `_stream` and `_is_patched`. Replacing one of `names` is honoured."""
    global random_class, stream_offset, patched_offset
    stream_offset, patched_offset = slot_offset(cls, "_stream"), slot_offset(cls, "_is_patched")
    originals.update({name: getattr(cls, name) for name in names})
    random_class = cls


cdef inline Stream own_stream(random):
    cdef PyObject *stream
    if random_class is not None and PyObject_TypeCheck(random, <PyTypeObject *>random_class):
        stream = in_slot(random, stream_offset)
        if stream != NULL and Py_TYPE(<object>stream) == <PyTypeObject *>Stream:
            return <Stream>stream
    return <Stream?>random._open_stream()


cdef bint has_plain_class(random) except -1:
    global turn
    cdef unsigned version = rv_version_of(Py_TYPE(random))
    cdef int i
    for i in range(REMEMBERED):
        if version and version == plain_versions[i]:
            return True
    for name, original in originals.items():
        if getattr(type(random), name, None) is not original:
            return False
    if not PyObject_TypeCheck(random, <PyTypeObject *>random_class):
        return False
    turn += 1
    plain_versions[turn % REMEMBERED] = rv_version_of(Py_TYPE(random))
    return True


cdef Stream plain_stream(random):
    """None if a method has been replaced. The standard library's code must then run, to call it."""
    if has_plain_class(random) and in_slot(random, patched_offset) != Py_True:
        return own_stream(random)
    return None


cdef inline uint64_t next_word(Stream stream) except? 0:
    cdef uint64_t word
    cdef bint is_free = not (stream.source.lock.holder or RV_IS_ATOMIC(&stream.source.lock))
    if stream.source.position < RV_BUFFERED and is_free:
        stream.source.position += 1
        return stream.source.buffer[stream.source.position - 1]
    enter(stream, False)
    word = isa.word(&stream.source)
    leave(stream)
    return word


cdef object random_bits(Stream stream, int64_t k):
    if k <= 64:
        return next_word(stream) & ~<uint64_t>0 >> (64 - k) if k else 0
    return int.from_bytes(draw_bytes(stream, (k + 7) // 8), "little") & (<object>1 << k) - 1


cdef class BaseMethods:
    def random(self):
        """A uniform float from 0 up to, but not including, 1."""
        return <int64_t>(next_word(own_stream(self)) >> 11) * (1.0 / (<uint64_t>1 << 53))

    def getrandbits(self, k):
        """An integer of `k` random bits."""
        cdef int64_t bits
        if not read_integer(k, &bits):
            raise OverflowError(f"k must be under 2**61, got {operator.index(k)}")
        if bits < 0:
            raise ValueError(f"k, the number of bits, must be non-negative, got {k}")
        return random_bits(own_stream(self), bits)

    def _randbelow(self, n):
        cdef int64_t count
        cdef Stream stream = own_stream(self)
        if n <= 0:
            raise ValueError(f"n must be positive, got {n}")
        if read_integer(n, &count):
            return draw_below(stream, count)
        while True:
            drawn = random_bits(stream, (n - 1).bit_length())
            if drawn < n:
                return drawn
