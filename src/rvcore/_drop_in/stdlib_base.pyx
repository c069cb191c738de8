# cython: binding=False, always_allow_keywords=False
"""The three methods of random.Random that define the rest, and which a subclass may replace.

With these directives they are called as CPython's own C methods are.
"""

from cpython.object cimport Py_TYPE, PyObject, PyObject_TypeCheck, PyTypeObject
from libc.stdint cimport uint64_t

from rvcore._driver.dispatch cimport isa
from rvcore._driver.native cimport RV_BUFFERED, RV_IS_ATOMIC
from rvcore._driver.reader cimport enter, leave
from rvcore._drop_in.integers cimport draw_below, draw_bytes
from rvcore._drop_in.reading cimport in_slot, slot_offset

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
cdef Py_ssize_t reader_offset, patched_offset
# Our own version of each method that the standard library's other methods call.
cdef dict originals = {}
# Python gives a class a new version whenever it or a base is changed.
cdef unsigned plain_versions[REMEMBERED]
cdef unsigned turn = 0


def serve(cls, names):
    """`cls` has the slots `_reader` and `_is_patched`. Replacing one of `names` is honoured."""
    global random_class, reader_offset, patched_offset
    reader_offset, patched_offset = slot_offset(cls, "_reader"), slot_offset(cls, "_is_patched")
    originals.update({name: getattr(cls, name) for name in names})
    random_class = cls


cdef inline Reader own_reader(random):
    cdef PyObject *reader
    if random_class is not None and PyObject_TypeCheck(random, <PyTypeObject *>random_class):
        reader = in_slot(random, reader_offset)
        if reader != NULL and Py_TYPE(<object>reader) == <PyTypeObject *>Reader:
            return <Reader>reader
    return <Reader?>random._open_reader()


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


cdef Reader plain_reader(random):
    """None if a method has been replaced. The standard library's code must then run, to call it."""
    if has_plain_class(random) and in_slot(random, patched_offset) != Py_True:
        return own_reader(random)
    return None


cdef inline uint64_t next_word(Reader reader) except? 0:
    cdef uint64_t word
    cdef bint is_free = not (reader.source.lock.holder or RV_IS_ATOMIC(&reader.source.lock))
    if reader.source.position < RV_BUFFERED and is_free:
        reader.source.position += 1
        return reader.source.buffer[reader.source.position - 1]
    enter(reader, False)
    word = isa.word(&reader.source)
    leave(reader)
    return word


cdef object random_bits(Reader reader, int64_t k):
    if k <= 64:
        return next_word(reader) & ~<uint64_t>0 >> (64 - k) if k else 0
    return int.from_bytes(draw_bytes(reader, (k + 7) // 8), "little") & (<object>1 << k) - 1


cdef class BaseMethods:
    def random(self):
        """A uniform float from 0 up to, but not including, 1."""
        return <int64_t>(next_word(own_reader(self)) >> 11) * (1.0 / (<uint64_t>1 << 53))

    def getrandbits(self, k):
        """An integer of `k` random bits."""
        cdef int64_t bits
        if not read_integer(k, &bits):
            raise OverflowError(f"k must be under 2**61, got {operator.index(k)}")
        if bits < 0:
            raise ValueError(f"k, the number of bits, must be non-negative, got {k}")
        return random_bits(own_reader(self), bits)

    def _randbelow(self, n):
        cdef int64_t count
        cdef Reader reader = own_reader(self)
        if n <= 0:
            raise ValueError(f"n must be positive, got {n}")
        if read_integer(n, &count):
            return draw_below(reader, count)
        while True:
            drawn = random_bits(reader, (n - 1).bit_length())
            if drawn < n:
                return drawn
