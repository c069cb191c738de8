cimport numpy as cnp

from rvcore._driver.native cimport rv_kernel, rv_value
from rvcore._driver.stream cimport Stream

# Raises if one element's arguments do not go together.
ctypedef int (*RowCheck)(const rv_value *row) except -1

cdef object sample_varying(Stream stream, const rv_kernel *kernel, list parameters, RowCheck check,
                           bint integer, size, int typenum, out)
