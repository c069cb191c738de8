cimport cython
cimport numpy as cnp

from rvcore._driver.native cimport rv_export, rv_prepared, rv_value
from rvcore._driver.reader cimport Reader

cdef enum:
    MOST_ARGUMENTS = 16


@cython.final
cdef class Prepared:
    cdef rv_prepared law
    cdef readonly bint integer
    cdef readonly cnp.ndarray labels
    cdef readonly tuple event_shape
    # Owns the tables and inner laws that `law` points to.
    cdef list referents

    cpdef object sample(self, Reader reader, size=*, dtype=*, out=*)


cdef list convert_arguments(const rv_export *export, tuple arguments, rv_value *values)
cdef bint returns_integer(const rv_export *export) noexcept
cdef object label_at(cnp.ndarray labels, Py_ssize_t index)
