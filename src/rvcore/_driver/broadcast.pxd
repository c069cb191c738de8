cimport numpy as cnp

from rvcore._driver.native cimport RV_BLOCK, rv_call, rv_kernel, rv_source, rv_value
from rvcore._driver.output cimport Target
from rvcore._driver.reader cimport Reader

cdef enum:
    MOST_AXES = 64

cdef enum Layout:
    CONSTANT
    WHOLE
    REPEATED


# One parameter, read a block at a time in the order of the result.
cdef struct Column:
    Layout layout
    const rv_value *position
    int axes
    cnp.npy_intp lengths[MOST_AXES]
    cnp.npy_intp steps[MOST_AXES]
    cnp.npy_intp index[MOST_AXES]
    rv_value block[RV_BLOCK]


cdef void open_column(Column *column, const rv_value *values, int own_axes,
                      const cnp.npy_intp *own_shape, int axes,
                      const cnp.npy_intp *shape) noexcept nogil
cdef const rv_value *next_block(Column *column, size_t count) noexcept nogil
cdef void vary_target(const rv_kernel *kernel, rv_source *source, Column *columns, int width,
                      const Target *target, size_t n) noexcept nogil
cdef cnp.ndarray sample_block(Reader reader, const rv_kernel *kernel, const rv_value **columns,
                              int width, size_t n, bint integer, int typenum)
cdef object sample_varying(Reader reader, const rv_kernel *kernel, list parameters,
                           const rv_call *call, bint integer, size, int typenum, out)
