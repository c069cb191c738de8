cimport numpy as cnp

from rvcore._driver.native cimport rv_prepared, rv_value
from rvcore._driver.reader cimport Reader


# Where variates go, and how they are narrowed on the way.
cdef struct Target:
    char *data
    int typenum, item_size
    bint integer
    float low, high


cdef int float_typenum(dtype) except -1
cpdef tuple shape_of(size)
cdef cnp.ndarray allocate(size, int typenum)
cdef cnp.ndarray allocate_vectors(size, Py_ssize_t dim, int typenum)
cdef cnp.ndarray open_output(size, int typenum, out)
cdef object close_output(cnp.ndarray filled, out)
cdef int aim(Target *target, cnp.ndarray array, bint integer, double low, double high) except -1
cdef void store(const Target *target, rv_value *values, size_t start, size_t n) noexcept nogil
cdef int fill(Reader reader, const rv_prepared *law, bint integer, cnp.ndarray array,
              size_t width) except -1
cdef object sample_law(Reader reader, const rv_prepared *law, bint integer, size, int typenum, out)


# Whether a kernel can write straight into the array.
cdef inline bint is_direct(const Target *target) noexcept nogil:
    return target.item_size == 8 and target.integer == (target.typenum != cnp.NPY_FLOAT64)


cdef inline object to_python(rv_value value, bint integer):
    if integer:
        return value.integer
    return value.real
