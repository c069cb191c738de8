"""Generator's shuffle, permutation and permuted. One seed gives one order, whatever the items."""

cimport numpy as cnp
from cpython.sequence cimport PySequence_Fast_ITEMS

from rvcore._driver.dispatch cimport find_export
from rvcore._driver.native cimport rv_export, rv_value
from rvcore._driver.output cimport allocate
from rvcore._driver.routine cimport at, call, whole
from rvcore._drop_in.reading cimport reader_of

import copy
import warnings
from collections.abc import Sequence

import numpy as np
from numpy.lib.array_utils import normalize_axis_index

cnp.import_array()

cdef const rv_export *SHUFFLE = find_export("shuffle")
cdef const rv_export *PERMUTATION = find_export("permutation")


cdef cnp.ndarray random_order(Reader reader, n):
    cdef cnp.ndarray order = allocate(n, cnp.NPY_INT64)
    cdef rv_value arguments[2]
    arguments[0].pointer = cnp.PyArray_DATA(order)
    arguments[1].integer = cnp.PyArray_SIZE(order)
    call(PERMUTATION, reader, arguments, arguments[1].integer)
    return order


cdef int shuffle_memory(Reader reader, cnp.ndarray array, int axis, Py_ssize_t item_bytes,
                        Py_ssize_t lanes) except -1:
    cdef rv_value arguments[5]
    # Another thread must not see two references in mid-swap.
    cdef bint needs_gil = not cnp.PyArray_ISNUMBER(array) and array.dtype.hasobject
    arguments[0].pointer = cnp.PyArray_DATA(array)
    arguments[1].integer = cnp.PyArray_DIM(array, axis)
    arguments[2].integer = cnp.PyArray_STRIDE(array, axis)
    arguments[3].integer = item_bytes
    arguments[4].integer = lanes
    call(SHUFFLE, reader, arguments, 0 if needs_gil else cnp.PyArray_SIZE(array))
    return 0


cdef int shuffle_array(Reader reader, cnp.ndarray array, int axis) except -1:
    """Reorders the slices along `axis`, in place."""
    cdef Py_ssize_t n = cnp.PyArray_DIM(array, axis)
    if cnp.PyArray_SIZE(array) == 0:
        return 0
    if cnp.PyArray_CheckExact(array):
        if cnp.PyArray_NDIM(array) == 1:
            return shuffle_memory(reader, array, 0, cnp.PyArray_ITEMSIZE(array), 1)
        if cnp.PyArray_IS_C_CONTIGUOUS(cnp.PyArray_SwapAxes(array, 0, axis)):
            return shuffle_memory(reader, array, axis, cnp.PyArray_NBYTES(array) // n, 1)
    # Indexing moves a subclass's other parts too, such as a mask.
    array[...] = array[(slice(None),) * axis + (random_order(reader, n),)]
    return 0


cdef int shuffle_lanes(Reader reader, cnp.ndarray array, int axis) except -1:
    """Shuffles each one-dimensional lane along `axis` by itself, in place."""
    cdef int last = cnp.PyArray_NDIM(array) - 1
    cdef cnp.ndarray turned = cnp.PyArray_SwapAxes(array, axis, last)
    cdef cnp.ndarray lanes = cnp.PyArray_GETCONTIGUOUS(turned)
    if cnp.PyArray_SIZE(lanes):
        shuffle_memory(reader, lanes, last, cnp.PyArray_ITEMSIZE(lanes),
                       cnp.PyArray_SIZE(lanes) // cnp.PyArray_DIM(lanes, last))
    if lanes is not turned:
        cnp.PyArray_CopyInto(turned, lanes)
    return 0


cdef int shuffle_items(Reader reader, void *items, Py_ssize_t n, Py_ssize_t item_bytes,
                       Py_ssize_t work) except -1:
    cdef rv_value width = whole(item_bytes)
    call(SHUFFLE, reader, [at(items), whole(n), width, width, whole(1)], work)
    return 0


cdef int shuffle_list(Reader reader, list items) except -1:
    # Another thread or a signal handler could resize the list itself in mid-shuffle.
    cdef list reordered = items[:]
    shuffle_items(reader, PySequence_Fast_ITEMS(reordered), len(reordered), sizeof(void *), 0)
    items[:] = reordered
    return 0


cdef object detached(items, i):
    """An array that is made anew at each look may be a view, which the shuffle would overwrite."""
    item = items[i]
    is_view = hasattr(item, "__array__") and items[i] is not item
    return copy.deepcopy(item) if is_view else item


cdef int shuffle_sequence(Reader reader, items) except -1:
    if type(items) is list:
        return shuffle_list(reader, items)
    cdef Py_ssize_t i, n = len(items)
    if not hasattr(items, "__setitem__") and n > 1:
        raise TypeError(f"x must be an array or a mutable sequence, got {type(items).__name__}")
    if not isinstance(items, Sequence):
        warnings.warn(
            f"you are shuffling a {type(items).__name__!r} object, which is not a Sequence: "
            "it is taken for one whose indices count from 0",
            UserWarning,
            stacklevel=1,
        )
    cdef list before = [detached(items, i) for i in range(n)]
    cdef cnp.ndarray order = random_order(reader, n)
    for i in range(n):
        items[i] = before[(<cnp.int64_t *>cnp.PyArray_DATA(order))[i]]
    return 0


cdef int require_writable(str name, cnp.ndarray array) except -1:
    if not cnp.PyArray_ISWRITEABLE(array):
        raise ValueError(f"{name} is read-only, so it cannot be shuffled in place")
    return 0


cdef object shuffle_in_place(Reader reader, x, axis):
    if not isinstance(x, cnp.ndarray):
        if axis != 0:
            raise NotImplementedError(f"axis must be 0 unless x is an array, got {axis!r}")
        shuffle_sequence(reader, x)
        return
    if cnp.PyArray_NDIM(x) == 0:
        raise TypeError("x must have a length, got an array with no axes")
    require_writable("x", x)
    shuffle_array(reader, x, normalize_axis_index(axis, cnp.PyArray_NDIM(x)))


cdef object shuffled_copy(Reader reader, x, axis):
    if isinstance(x, (int, cnp.integer)):
        return random_order(reader, max(int(x), 0))
    cdef cnp.ndarray array = np.asarray(x)
    cdef int along = normalize_axis_index(axis, cnp.PyArray_NDIM(array))
    if cnp.PyArray_NDIM(array) > 1:
        return array.take(random_order(reader, cnp.PyArray_DIM(array, along)), along)
    array = array.copy()
    shuffle_array(reader, array, 0)
    return array


cdef class ShuffleMethods:
    def shuffle(self, x, axis=0):
        """Reorders a mutable sequence, or an array's slices along `axis`, in place."""
        shuffle_in_place(reader_of(self), x, axis)

    def permutation(self, x, axis=0):
        """A copy of `x` reordered along `axis`; for an integer, of ``arange(x)``."""
        return shuffled_copy(reader_of(self), x, axis)

    def permuted(self, x, *, axis=None, out=None):
        """`x` with each lane along `axis` shuffled by itself; by default, all of it as one lane."""
        cdef cnp.ndarray array = np.asarray(x), flat
        cdef int along = -1 if axis is None else normalize_axis_index(axis, array.ndim)
        if out is None:
            out = array.copy("K")
        else:
            if type(out) is not np.ndarray:
                raise TypeError(f"out must be a NumPy array, got {type(out).__name__}")
            require_writable("out", out)
            if not cnp.PyArray_SAMESHAPE(out, array):
                raise ValueError(f"out must have the same shape as x, got {out.shape}")
            np.copyto(out, array, casting="safe")
        if axis is not None:
            shuffle_lanes(reader_of(self), out, along)
            return out
        flat = cnp.PyArray_Ravel(out, cnp.NPY_CORDER)
        shuffle_array(reader_of(self), flat, 0)
        if not cnp.PyArray_IS_C_CONTIGUOUS(out):
            out[...] = flat.reshape(out.shape)
        return out
