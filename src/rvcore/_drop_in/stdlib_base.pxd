from cpython.long cimport PyLong_CheckExact
from libc.stdint cimport int64_t

from rvcore._driver.reader cimport Reader

cdef Reader plain_reader(random)


cdef extern from "Python.h":
    long long PyLong_AsLongLongAndOverflow(integer, int *overflow) except? -1


# False unless it is an integer so small that sums and differences of two fit in int64.
cdef inline bint read_integer(number, int64_t *k) except -1:
    cdef int overflow
    if not PyLong_CheckExact(number) and not hasattr(type(number), "__index__"):
        return False
    k[0] = PyLong_AsLongLongAndOverflow(number, &overflow)
    return not overflow and -(<int64_t>1 << 61) < k[0] < <int64_t>1 << 61
