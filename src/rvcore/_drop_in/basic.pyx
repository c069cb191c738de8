"""Generator's two methods for numbers whose arguments choose between kernels."""

cimport numpy as cnp

from rvcore._driver.dispatch cimport find_export
from rvcore._driver.native cimport rv_export
from rvcore._driver.output cimport close_output, float_typenum, open_output, sample_law
from rvcore._driver.routine cimport at, call, whole
from rvcore._driver.reader cimport Reader
from rvcore._drop_in.reading cimport reader_of

import numpy as np

cnp.import_array()

RANDOM = Prepared("uniform", 0, 1)
cdef const rv_export *NARROW_UNIFORMS = find_export("narrow_uniforms")
STANDARD_NORMAL = Prepared("normal", 0, 1)
STANDARD_EXPONENTIAL = Prepared("exponential", 1)
cdef Prepared INVERTED_EXPONENTIAL = Prepared("exponential_inversion", 1)


cdef object narrow_uniforms(Reader reader, size, out):
    cdef float one = 0
    if size is None and out is None:
        call(NARROW_UNIFORMS, reader, [at(&one), whole(1)], 1)
        return one
    cdef cnp.ndarray array = open_output(size, cnp.NPY_FLOAT32, out)
    cdef Py_ssize_t n = cnp.PyArray_SIZE(array)
    call(NARROW_UNIFORMS, reader, [at(cnp.PyArray_DATA(array)), whole(n)], n)
    return close_output(array, out)


cdef class BasicMethods:
    def random(self, size=None, dtype=np.float64, out=None):
        """Uniform floats from 0 up to, but not including, 1."""
        if float_typenum(dtype) == cnp.NPY_FLOAT32:
            return narrow_uniforms(reader_of(self), size, out)
        return sample_law(reader_of(self), &RANDOM.law, False, size, cnp.NPY_FLOAT64, out)

    def standard_exponential(self, size=None, dtype=np.float64, method="zig", out=None):
        """Exponential variates with mean 1: by ziggurat for ``"zig"``, otherwise by inversion."""
        cdef Prepared kernel = STANDARD_EXPONENTIAL if method == "zig" else INVERTED_EXPONENTIAL
        return sample_law(reader_of(self), &kernel.law, False, size, float_typenum(dtype), out)
