"""Draws with a different parameter for each value, broadcast by NumPy's rules."""

cimport numpy as cnp
from libc.math cimport INFINITY

from rvcore._driver.native cimport (
    RV_BLOCK,
    RV_MAX_PARAMETERS,
    rv_columns,
    rv_flush_again,
    rv_prepared,
    rv_prepare,
    rv_source,
    rv_stop_flushing,
)
from rvcore._driver.output cimport Target, aim, is_direct, open_output, store
from rvcore._driver.refusals cimport require_no_conflict
from rvcore._driver.reader cimport LONG_CALL, enter, leave

import numpy as np

cnp.import_array()


cdef void open_column(Column *column, const rv_value *values, int own_axes,
                      const cnp.npy_intp *own_shape, int axes,
                      const cnp.npy_intp *shape) noexcept nogil:
    """For C-ordered values whose own shape broadcasts to `shape`."""
    cdef int axis, own_axis
    cdef size_t i, own_size = 1, n = 1
    column.position, column.axes = values, axes
    for axis in range(axes - 1, -1, -1):
        own_axis = axis - (axes - own_axes)
        column.lengths[axis] = shape[axis]
        column.index[axis] = column.steps[axis] = 0
        n *= shape[axis]
        if own_axis >= 0 and own_shape[own_axis] != 1:
            column.steps[axis] = own_size
            own_size *= own_shape[own_axis]
    column.layout = WHOLE if own_size == n else CONSTANT if own_size == 1 else REPEATED
    if column.layout == CONSTANT:
        for i in range(min(n, <size_t>RV_BLOCK)):
            column.block[i] = values[0]


cdef void open_array(Column *column, cnp.ndarray parameter, tuple shape) noexcept:
    cdef cnp.npy_intp lengths[MOST_AXES]
    cdef int axis, axes = len(shape)
    for axis in range(axes):
        lengths[axis] = shape[axis]
    open_column(column, <const rv_value *>cnp.PyArray_DATA(parameter), cnp.PyArray_NDIM(parameter),
                cnp.PyArray_DIMS(parameter), axes, lengths)


cdef const rv_value *next_block(Column *column, size_t count) noexcept nogil:
    cdef size_t i
    cdef int axis
    if column.layout == WHOLE:
        column.position += count
        return column.position - count
    if column.layout == REPEATED:
        for i in range(count):
            column.block[i] = column.position[0]
            for axis in range(column.axes - 1, -1, -1):
                column.index[axis] += 1
                if column.index[axis] < column.lengths[axis]:
                    column.position += column.steps[axis]
                    break
                column.position -= column.steps[axis] * (column.lengths[axis] - 1)
                column.index[axis] = 0
    return column.block


cdef tuple common_shape(list shapes):
    cdef tuple common = ()
    for shape in shapes:
        if shape != common and shape:
            common = np.broadcast_shapes(common, shape) if common else shape
    return common


cdef bint broadcasts_to(tuple shape, tuple whole) except -1:
    cdef Py_ssize_t i
    if len(shape) > len(whole):
        return False
    for i in range(1, len(shape) + 1):
        if shape[-i] != 1 and shape[-i] != whole[-i]:
            return False
    return True


cdef int check_rows(const rv_call *call, list parameters, tuple shape) except -1:
    cdef Column columns[RV_MAX_PARAMETERS]
    cdef const rv_value *blocks[RV_MAX_PARAMETERS]
    cdef size_t left = 1, count
    cdef int j, width = len(parameters)
    for length in shape:
        left *= <size_t>length
    for j in range(width):
        open_array(&columns[j], parameters[j], shape)
    while left:
        count = min(left, <size_t>RV_BLOCK)
        for j in range(width):
            blocks[j] = next_block(&columns[j], count)
        require_no_conflict(call, blocks, count)
        left -= count
    return 0


cdef void vary(const rv_kernel *kernel, rv_source *source, const rv_value **blocks, int width,
               rv_value *out, size_t n) noexcept nogil:
    """A kernel with no pass for columns is set up for each element."""
    cdef rv_value row[RV_MAX_PARAMETERS]
    cdef rv_prepared law
    cdef size_t i
    cdef int j
    if kernel.vary != NULL:
        kernel.vary(source, <rv_columns>blocks, out, n)
        return
    for i in range(n):
        for j in range(width):
            row[j] = blocks[j][i]
        rv_prepare(kernel.prepare, &law, row)
        out[i] = law.draw(&law, source)


cdef void vary_target(const rv_kernel *kernel, rv_source *source, Column *columns, int width,
                      const Target *target, size_t n) noexcept nogil:
    cdef const rv_value *blocks[RV_MAX_PARAMETERS]
    cdef rv_value wide[RV_BLOCK]
    cdef size_t done = 0, count
    cdef int j
    while done < n and not source.failed:
        count = min(n - done, <size_t>RV_BLOCK)
        for j in range(width):
            blocks[j] = next_block(&columns[j], count)
        if is_direct(target):
            vary(kernel, source, blocks, width, <rv_value *>target.data + done, count)
        else:
            vary(kernel, source, blocks, width, wide, count)
            store(target, wide, done, count)
        done += count


cdef cnp.ndarray sample_block(Reader reader, const rv_kernel *kernel, const rv_value **columns,
                              int width, size_t n, bint integer, int typenum):
    """What `sample_varying` gives for up to RV_BLOCK valid elements in one dimension."""
    cdef cnp.npy_intp length = n
    cdef cnp.ndarray array = cnp.PyArray_EMPTY(1, &length, typenum, 0)
    cdef rv_value wide[RV_BLOCK]
    cdef Target target
    aim(&target, array, integer, -INFINITY, INFINITY)
    enter(reader, False)
    vary(kernel, &reader.source, columns, width, wide, n)
    leave(reader)
    store(&target, wide, 0, n)
    return array


cdef object sample_varying(Reader reader, const rv_kernel *kernel, list parameters,
                           const rv_call *call, bint integer, size, int typenum, out):
    """`parameters` are C-ordered arrays of 8-byte items, each already valid by itself.

    With a `call`, its conflicts are refused.
    """
    cdef Column columns[RV_MAX_PARAMETERS]
    cdef Target target
    cdef int j, width = len(parameters)
    cdef tuple shape = common_shape([parameter.shape for parameter in parameters])
    cdef cnp.ndarray array = open_output(shape if size is None and out is None else size,
                                         typenum, out)
    cdef size_t n = cnp.PyArray_SIZE(array)
    cdef tuple result_shape = (<object>array).shape
    if not broadcasts_to(shape, result_shape):
        raise ValueError(
            f"size {result_shape} is not compatible with the parameters' broadcast shape {shape}"
        )
    if out is not None and array is not out:
        raise ValueError("Supplied output array `out` must be in C order for array parameters")
    if call != NULL and call.first_conflict != NULL:
        check_rows(call, parameters, shape)
    for j in range(width):
        # A rejected element reads its parameter again, after its place in `out` was written.
        if out is not None and np.may_share_memory(parameters[j], out):
            parameters[j] = parameters[j].copy()
        open_array(&columns[j], parameters[j], result_shape)
    aim(&target, array, integer, -INFINITY, INFINITY)
    enter(reader, n >= LONG_CALL)
    cdef unsigned flushing = rv_stop_flushing()
    if n >= LONG_CALL:
        with nogil:
            vary_target(kernel, &reader.source, columns, width, &target, n)
    else:
        vary_target(kernel, &reader.source, columns, width, &target, n)
    rv_flush_again(flushing)
    leave(reader)
    return array
