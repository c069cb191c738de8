"""Lets a kernel call a user's function: in Python a block at a time, or else directly."""

cimport cython
cimport numpy as cnp
from cpython.pycapsule cimport PyCapsule_GetContext, PyCapsule_GetName, PyCapsule_GetPointer
from libc.math cimport isnan
from libc.string cimport memcpy

from rvcore._driver.native cimport rv_refuse, rv_source, rv_value
from rvcore._driver.refusals cimport fail_with
from rvcore._driver.reader cimport Reader

cnp.import_array()

ctypedef double (*Plain)(double x) noexcept nogil
ctypedef double (*WithData)(double x, void *data) noexcept nogil


@cython.final
cdef class NativeFunction:
    """``on_block(values, reader)`` returns as many int64 or float64 values, none of them NaN."""

    def __cinit__(self, on_block, bint integer_in, bint integer_out):
        self.on_block = on_block
        self.integer_in, self.integer_out = integer_in, integer_out
        self.function.apply = apply_in_python
        self.function.owner = <void *>self

    def call_directly(self, str name, size_t address, data):
        """Bypasses `on_block` for ``double f(double)`` or, with `data`, ``f(double, void *)``."""
        self.address = <void *>address
        self.takes_data = data is not None
        self.data = <void *><size_t>(data or 0)
        self.nan_message = f"{name} must return a number, got nan at {{}}".encode()
        self.message = self.nan_message
        self.function.apply = apply_compiled


cdef void apply_in_python(const rv_function *function, rv_source *source, rv_value *values,
                          size_t n) noexcept with gil:
    if source.owner == NULL:
        apply_on_loan(function, source, values, n)
        return
    cdef NativeFunction native = <NativeFunction>function.owner
    cdef Reader reader = <Reader>source.owner
    cdef cnp.npy_intp length = n
    cdef cnp.ndarray block
    if source.failed:
        return
    try:
        block = cnp.PyArray_EMPTY(1, &length, typenum(native.integer_in), 0)
        memcpy(cnp.PyArray_DATA(block), values, n * sizeof(rv_value))
        images = reader.call_unlocked(native.on_block, block)
        block = cnp.PyArray_FROM_OTF(images, typenum(native.integer_out), cnp.NPY_ARRAY_IN_ARRAY)
        if cnp.PyArray_SIZE(block) != length:
            raise ValueError(f"expected {length} values, got {cnp.PyArray_SIZE(block)}")
        memcpy(values, cnp.PyArray_DATA(block), n * sizeof(rv_value))
    except BaseException as error:
        reader.fail(error)


cdef void apply_on_loan(const rv_function *function, rv_source *source, rv_value *values,
                        size_t n) noexcept:
    """The function may draw, so a source that compiled code made lends its state to a Reader."""
    cdef Reader reader = Reader()
    cdef size_t state = <char *>&source.work_left - <char *>source
    memcpy(&reader.source, source, state)
    reader.source.failed = source.failed
    apply_in_python(function, &reader.source, values, n)
    memcpy(source, &reader.source, state)
    if not source.failed and reader.source.failed:
        fail_with(source, reader.forget_failure())


cdef inline int typenum(bint integer) noexcept:
    return cnp.NPY_INT64 if integer else cnp.NPY_FLOAT64


cdef inline double image(void *address, bint takes_data, void *data, double x) noexcept nogil:
    return (<WithData>address)(x, data) if takes_data else (<Plain>address)(x)


cdef void apply_compiled(const rv_function *function, rv_source *source, rv_value *values,
                         size_t n) noexcept nogil:
    cdef size_t i
    cdef double x
    for i in range(n):
        x = values[i].real
        if (<NativeFunction>function.owner).integer_in:
            x = <double>values[i].integer
        values[i].real = image((<NativeFunction>function.owner).address,
                               (<NativeFunction>function.owner).takes_data,
                               (<NativeFunction>function.owner).data, x)
        if isnan(values[i].real):
            rv_refuse(source, (<NativeFunction>function.owner).message, x, 0, 0)
            return


def call_compiled(size_t address, data, cnp.ndarray array):
    """Replaces each value of a C-ordered float64 array by its image."""
    cdef double *values = <double *>cnp.PyArray_DATA(array)
    cdef bint takes_data = data is not None
    cdef void *pointer = <void *><size_t>(data or 0)
    cdef Py_ssize_t i, n = cnp.PyArray_SIZE(array)
    with nogil:
        for i in range(n):
            values[i] = image(<void *>address, takes_data, pointer, values[i])


def capsule_contents(capsule):
    """The function and the data of a ``scipy.LowLevelCallable``, as addresses."""
    cdef void *address = PyCapsule_GetPointer(capsule, PyCapsule_GetName(capsule))
    return <size_t>address, <size_t>PyCapsule_GetContext(capsule)
