"""Draws from a law with a parameter for each element: see _c/kernels/elements/rows.h.

Its elements are numbered in C order, and those numbers are its *rows*.
"""

cimport cython
cimport numpy as cnp
from libc.math cimport INFINITY
from libc.string cimport strspn

from rvcore._driver.dispatch cimport find_export
from rvcore._driver.prepared cimport Prepared, returns_integer
from rvcore._driver.native cimport (
    RV_MAX_PARAMETERS,
    rv_export,
    rv_flush_again,
    rv_prepared,
    rv_source,
    rv_stop_flushing,
    rv_value,
)
from rvcore._driver.output cimport (
    Target,
    aim,
    allocate,
    close_output,
    fill as fill_in_place,
    open_output,
    shape_of,
    store,
)
from rvcore._driver.reader cimport LONG_CALL, Reader, enter, leave

import math

import numpy as np

from rvcore._driver.prepared import require_labelled_output, result_typenum

cnp.import_array()

cdef object INT64 = np.dtype(np.int64)

cdef enum:
    # RV_ROWS
    BLOCK = 8192


cdef void fill_blocks(const rv_prepared *law, rv_source *source, cnp.flatiter rows,
                      const double *points,
                      rv_value *block, const Target *target, size_t n) noexcept nogil:
    """Without `rows`, each value has the row of its own number."""
    cdef size_t i, done = 0, count
    while done < n and not source.failed:
        count = min(n - done, <size_t>BLOCK)
        if rows is None:
            for i in range(count):
                block[i].word = done + i
        else:
            for i in range(count):
                block[i].integer = (<cnp.npy_intp *>cnp.PyArray_ITER_DATA(rows))[0]
                cnp.PyArray_ITER_NEXT(rows)
        if points == NULL:
            law.fill(law, source, block, count)
        else:
            law.invert(law, source, points + done, NULL, block, count)
        if not source.failed:
            store(target, block, done, count)
        done += count


cdef int fill(Reader reader, Prepared kernel, bint integer, tuple batch_shape, const double *points,
              cnp.ndarray result) except -1:
    cdef Target target
    cdef cnp.flatiter rows = None
    cdef size_t n = cnp.PyArray_SIZE(result), count = math.prod(batch_shape)
    cdef cnp.ndarray room = allocate(min(n, <size_t>BLOCK), cnp.NPY_INT64)
    cdef rv_value *block = <rv_value *>cnp.PyArray_DATA(room)
    if n > count:
        numbers = np.arange(count, dtype=np.intp).reshape(batch_shape)
        rows = cnp.PyArray_BroadcastToShape(numbers, result.shape, result.ndim)
    aim(&target, result, integer, -INFINITY, INFINITY)
    enter(reader, n >= LONG_CALL)
    cdef unsigned flushing = rv_stop_flushing()
    if n >= LONG_CALL:
        with nogil:
            fill_blocks(&kernel.law, &reader.source, rows, points, block, &target, n)
    else:
        fill_blocks(&kernel.law, &reader.source, rows, points, block, &target, n)
    rv_flush_again(flushing)
    return leave(reader)


@cython.final
cdef class ElementKernel:
    """Stands in for a Prepared. `ends` returns the support, which float32 must not round out of."""

    cdef readonly tuple batch_shape
    cdef readonly Prepared by_row
    cdef readonly bint integer
    cdef readonly object ends
    event_shape = ()
    method = None

    def __cinit__(self, tuple batch_shape, Prepared by_row not None, bint integer, ends=None):
        self.batch_shape, self.by_row, self.integer, self.ends = batch_shape, by_row, integer, ends

    @property
    def labels(self):
        return self.by_row.labels

    def sample(self, Reader reader not None, size=None, dtype=None, out=None):
        cdef Prepared kernel = self.by_row
        cdef bint integer = self.integer
        if size is None:
            size = out.shape if isinstance(out, cnp.ndarray) else self.batch_shape
        require_fit(self.batch_shape, shape_of(size), "size")
        if kernel.labels is not None:
            require_labelled_output(kernel.labels, size, dtype, out)
            index = allocate(size, cnp.NPY_INT64)
            fill(reader, kernel, True, self.batch_shape, NULL, index)
            return close_output(kernel.labels.take(index), out)
        result = open_output(size, result_typenum(integer, dtype, out), out)
        if cnp.PyArray_TYPE(result) == cnp.NPY_FLOAT32 and self.ends is not None:
            ends = real_columns(self.ends(), self.batch_shape)
            kernel, integer = Prepared("narrowed_by_row", kernel, integer, *ends), False
        fill(reader, kernel, integer, self.batch_shape, NULL, result)
        return close_output(result, out)

    def draw(self, Reader reader not None, rows):
        """A variate for each of a few rows."""
        values = np.array(rows, np.int64).view(np.int64 if self.integer else np.float64)
        fill_in_place(reader, &self.by_row.law, self.integer, values, 1)
        return values

    def at(self, cnp.ndarray points not None):
        """Its `invert` at a float64 array that the batch shape broadcasts to, and that it uses up.
        """
        if self.by_row.law.invert == NULL:
            raise TypeError("this kernel does not invert")
        require_fit(self.batch_shape, (<object>points).shape, "the points' shape")
        points = open_output(None, cnp.NPY_FLOAT64, np.ascontiguousarray(points))
        found = points.view(np.int64) if self.integer else points
        fill(Reader(), self.by_row, self.integer, self.batch_shape,
             <double *>cnp.PyArray_DATA(points), found)
        return found if self.labels is None else self.labels.take(found)


cpdef require_fit(tuple batch_shape, tuple shape, str name, str what="the law's batch_shape"):
    cdef Py_ssize_t i, added = len(shape) - len(batch_shape)
    for i in range(len(batch_shape)):
        if added < 0 or batch_shape[i] != 1 and batch_shape[i] != shape[added + i]:
            raise ValueError(f"{what} {batch_shape} must broadcast to {name}, {shape}")


cpdef column_of(value, tuple shape):
    """An array becomes a vector with an entry for each row. A number stays one."""
    if type(value) is not np.ndarray:
        return value
    return (value if value.shape == shape else np.broadcast_to(value, shape)).ravel()


cpdef list real_columns(values, tuple shape):
    return [
        column_of(each.astype(float, copy=False), shape) if type(each) is np.ndarray else each
        for each in values
    ]


def with_columns(str name, arguments, tuple shape):
    """The export's draws by row, and whether they are integers. Any argument may be an array."""
    cdef const rv_export *export = find_export(name)
    cdef rv_value value
    cdef Py_ssize_t j, width = strspn(export.signature, "di")
    if export.signature[width] != c'>' or width != len(arguments) or width > RV_MAX_PARAMETERS:
        raise TypeError(f"{name} does not take {len(arguments)} columns")
    cdef list bits = [0] * RV_MAX_PARAMETERS
    for j, each in enumerate(arguments):
        if type(each) is cnp.ndarray:
            column = cnp.PyArray_FROM_OTF(
                each if each.shape == shape else column_of(each, shape),
                cnp.NPY_FLOAT64 if export.signature[j] == c'd' else cnp.NPY_INT64,
                cnp.NPY_ARRAY_CARRAY_RO | cnp.NPY_ARRAY_FORCECAST,
            )
            bits[j] = column.view(INT64)
        elif export.signature[j] == c'd':
            value.real = each
            bits[j] = value.integer
        else:
            bits[j] = each
    return Prepared("columns_by_row", <size_t>export, *bits), returns_integer(export)
