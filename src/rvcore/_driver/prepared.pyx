"""A compiled law with its parameters fixed.

An export's signature has a letter for each argument, then ">" and the result, "d" or "i":

    d  double      D  float64 array    k  Prepared, as its rv_prepared    A  array of any dtype
    i  int64       I  int64 array      K  sequence of Kernels      p  address
    f  NativeFunction, as its rv_function

A curve's signature may end in "v", which takes no argument. Each "d" or "i" before it may then be
an array with an entry for each row, and "v" gets a bit for each that is, from the first of them.

So may a kernel that draws by row. Its result may be "w", a word whose kind its ElementKernel knows.

Arrays are passed as bare pointers, so they must be C-ordered and of the right length.
"""

cimport cython
cimport numpy as cnp
from libc.float cimport DBL_MAX
from libc.math cimport INFINITY
from libc.stdlib cimport free
from libc.string cimport strchr

from rvcore._driver.dispatch cimport find_export
from rvcore._driver.function cimport NativeFunction
from rvcore._driver.native cimport (
    RV_ATOMS,
    RV_VARIES,
    rv_clear_alarms,
    rv_flush_again,
    rv_prepare,
    rv_stop_flushing,
)
from rvcore._driver.output cimport (
    allocate_vectors,
    close_output,
    fill,
    float_typenum,
    open_output,
    sample_law,
    shape_of,
)
from rvcore._driver.reader cimport enter, leave

import math

import numpy as np

cnp.import_array()

cdef const rv_export *EVALUATE = find_export("evaluate_curve")


@cython.final
cdef class Prepared:
    """The export `name`, prepared for arguments that the caller has checked.

    Real variates are kept within `low` and `high`. With `labels`, the kernel draws indices into
    that array. With `event_shape`, each variate is an array of that shape.
    """

    def __cinit__(self, str name, *arguments, double low=-INFINITY, double high=INFINITY,
                  cnp.ndarray labels=None, tuple event_shape=()):
        cdef rv_value values[MOST_ARGUMENTS]
        cdef const rv_export *export = find_export(name)
        if export.kernel == NULL:
            raise TypeError(f"{name} is a routine, not a kernel")
        self.referents = convert_arguments(export, arguments, values)
        cdef unsigned flushing = rv_stop_flushing()
        rv_prepare(export.kernel.prepare, &self.law, values)
        rv_flush_again(flushing)
        rv_clear_alarms()
        self.law.low, self.law.high = low, high
        self.integer = returns_integer(export)
        self.labels = labels
        self.event_shape = event_shape

    def within(self, tuple support):
        """This new kernel, with `low` and `high` the finite floats nearest to those ends."""
        cdef double low = support[0], high = support[1]
        self.law.low = min(max(low, -DBL_MAX), DBL_MAX)
        self.law.high = min(max(high, -DBL_MAX), DBL_MAX)
        return self

    def with_atoms(self):
        """This new curve, some of whose rows have no spread."""
        law_of_curve(self).traits |= RV_ATOMS
        return self

    @property
    def has_atoms(self):
        return self.law.curve != NULL and self.law.traits & RV_ATOMS != 0

    @property
    def has_rows(self):
        """Such a curve is evaluated by row, and cannot draw."""
        return self.law.curve != NULL and self.law.traits & RV_VARIES != 0

    @property
    def ends(self):
        return self.law.low, self.law.high

    def __dealloc__(self):
        free(self.law.cache)

    @property
    def method(self):
        """The algorithm's name, if the kernel chose between several."""
        return None if self.law.method == NULL else self.law.method.decode()

    cpdef object sample(self, Reader reader, size=None, dtype=None, out=None):
        if self.labels is not None:
            return sample_labels(self, reader, size, dtype, out)
        cdef int typenum = result_typenum(self.integer, dtype, out)
        if self.event_shape:
            return sample_events(self, reader, size, typenum, out)
        return sample_law(reader, &self.law, self.integer, size, typenum, out)

    def invert(self, below, above):
        """The quantiles with these positive probabilities to their left and to their right."""
        if self.law.invert == NULL:
            raise TypeError("this kernel does not invert")
        cdef cnp.ndarray left = np.require(below, np.float64, "CA")
        cdef cnp.ndarray right = np.require(above, np.float64, "CA")
        if not cnp.PyArray_SAMESHAPE(left, right):
            raise ValueError("below and above must have one shape")
        cdef cnp.ndarray found = np.empty_like(left, np.int64 if self.integer else np.float64)
        cdef Reader wordless = Reader()
        enter(wordless, False)
        self.law.invert(&self.law, &wordless.source, <double *>cnp.PyArray_DATA(left),
                        <double *>cnp.PyArray_DATA(right), <rv_value *>cnp.PyArray_DATA(found),
                        cnp.PyArray_SIZE(found))
        leave(wordless)
        return found if self.labels is None else self.labels[found]

    def evaluate(self, int function, double x):
        """One value of `evaluate_curve`, for a curve that does not vary."""
        cdef rv_value values[5]
        cdef Reader wordless = Reader()
        values[0].pointer, values[1].integer, values[2].pointer = law_of_curve(self), function, &x
        values[3].integer, values[4].pointer = 1, NULL
        enter(wordless, False)
        cdef unsigned flushing = rv_stop_flushing()
        EVALUATE.routine(&wordless.source, values)
        rv_flush_again(flushing)
        leave(wordless)
        return x


cdef rv_prepared *law_of_curve(Prepared kernel) except NULL:
    if kernel.law.curve == NULL:
        raise TypeError("this kernel is no curve")
    return &kernel.law


cpdef int result_typenum(bint integer, dtype, out) except -1:
    if dtype is None:
        if not isinstance(out, cnp.ndarray) or not cnp.PyArray_ISFLOAT(out):
            return cnp.NPY_INT64 if integer else cnp.NPY_FLOAT64
        dtype = out.dtype.newbyteorder("=")
    if integer and np.dtype(dtype).kind != "f":
        if np.dtype(dtype) != np.int64:
            raise TypeError(f"dtype must be int64, float64 or float32, got {np.dtype(dtype)}")
        return cnp.NPY_INT64
    return float_typenum(dtype)


cdef object sample_events(Prepared kernel, Reader reader, size, int typenum, out):
    cdef tuple event = kernel.event_shape
    if out is None and len(event) == 1:
        array = allocate_vectors(size, event[0], typenum)
        fill(reader, &kernel.law, kernel.integer, array, event[0])
        return array
    if size is not None:
        size = shape_of(size) + event
    elif out is None:
        size = event
    array = open_output(size, typenum, out)
    if (<object>array).shape[-len(event):] != event:
        raise ValueError(f"the shape of out must end in {event}, got {out.shape}")
    fill(reader, &kernel.law, kernel.integer, array, math.prod(event))
    return close_output(array, out)


cdef object label_at(cnp.ndarray labels, Py_ssize_t index):
    # An item would turn some times into bare integers.
    if cnp.PyArray_TYPE(labels) in (cnp.NPY_DATETIME, cnp.NPY_TIMEDELTA):
        return (<object>labels)[index]
    return cnp.PyArray_GETITEM(labels, cnp.PyArray_GETPTR1(labels, index))


cpdef require_labelled_output(labels, size, dtype, out):
    if dtype is not None and np.dtype(dtype) != labels.dtype:
        raise TypeError(f"dtype must be that of the values, {labels.dtype}, got {np.dtype(dtype)}")
    if out is not None:
        if not isinstance(out, cnp.ndarray) or out.dtype != labels.dtype:
            raise TypeError(f"out must be an array with the values' dtype, {labels.dtype}")
        if not out.flags.writeable or size is not None and shape_of(size) != out.shape:
            raise ValueError(f"out must be writable, and its shape {out.shape} equal to size")


cdef object sample_labels(Prepared kernel, Reader reader, size, dtype, out):
    labels = kernel.labels
    require_labelled_output(labels, size, dtype, out)
    if out is not None:
        size = out.shape
    index = sample_law(reader, &kernel.law, True, size, cnp.NPY_INT64, None)
    if size is None:
        return label_at(kernel.labels, index)
    return close_output(labels.take(index.ravel()).reshape(index.shape), out)


cdef bint returns_integer(const rv_export *export) noexcept:
    return strchr(export.signature, c'>')[1] == c'i'


cdef list convert_arguments(const rv_export *export, tuple arguments, rv_value *values):
    """Writes the arguments as C values, and returns the objects that those point into."""
    cdef Py_ssize_t i, count = strchr(export.signature, c'>') - export.signature
    cdef char letter
    cdef list referents = list(arguments)
    cdef bint takes_columns = count > 0 and export.signature[count - 1] == c'v'
    cdef int numbers = 0
    count -= takes_columns
    if len(arguments) != count or count + takes_columns > MOST_ARGUMENTS:
        raise TypeError(f"{export.name.decode()} takes {count} arguments, got {len(arguments)}")
    if takes_columns:
        values[count].word = 0
    for i in range(count):
        letter, argument = export.signature[i], arguments[i]
        numbers += letter == c'd' or letter == c'i'
        if takes_columns and isinstance(argument, cnp.ndarray) and letter in b"di":
            values[i].pointer = array_data(argument, c'D' if letter == c'd' else c'I')
            values[count].word |= 1 << (numbers - 1)
        elif letter == c'd':
            values[i].real = argument
        elif letter == c'i':
            values[i].integer = argument
        elif letter == c'p':
            values[i].pointer = <void *><size_t>argument
        elif letter == c'f':
            values[i].pointer = &(<NativeFunction?>argument).function
        elif letter == c'k':
            values[i].pointer = <void *><size_t>law_address(argument)
        elif letter == c'K':
            referents[i] = tuple(argument)
            referents.append(np.array([law_address(part) for part in referents[i]], np.uintp))
            values[i].pointer = cnp.PyArray_DATA(referents[-1])
        else:
            values[i].pointer = array_data(argument, letter)
    return referents


cdef object law_address(kernel):
    if not isinstance(kernel, Prepared):
        raise TypeError(f"expected a Prepared, got {kernel!r}")
    return <size_t>&(<Prepared>kernel).law


cdef void *array_data(array, char letter) except? NULL:
    if not (isinstance(array, cnp.ndarray) and cnp.PyArray_ISCARRAY_RO(array)):
        raise TypeError("expected an aligned, C-ordered array in native byte order")
    cdef int wanted = cnp.NPY_FLOAT64 if letter == c'D' else cnp.NPY_INT64
    if letter != c'A' and not cnp.PyArray_EquivTypenums(cnp.PyArray_TYPE(array), wanted):
        raise TypeError(f"expected {cnp.PyArray_DescrFromType(wanted)}, got {array.dtype}")
    return cnp.PyArray_DATA(array)
