cimport numpy as cnp

from rvcore._driver.native cimport rv_call, rv_kernel, rv_value
from rvcore._driver.stream cimport Stream

cdef cnp.ndarray sample_block(Stream stream, const rv_kernel *kernel, const rv_value **columns,
                              int width, size_t n, bint integer, int typenum)
cdef object sample_varying(Stream stream, const rv_kernel *kernel, list parameters,
                           const rv_call *call, bint integer, size, int typenum, out)
