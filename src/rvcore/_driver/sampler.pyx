"""A distribution bound to a generator, for draws with no Python frame in their path."""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from cpython.object cimport PyObject

from rvcore._driver.dispatch cimport isa
from rvcore._driver.prepared cimport label_at
from rvcore._driver.native cimport rv_value
from rvcore._driver.output cimport to_python
from rvcore._driver.reader cimport draw_one, enter, leave

import operator
import sys
from types import GenericAlias


cdef extern from *:
    """
    /* Cython calls __call__ through a tuple of arguments, which costs a quarter of a draw. */
    static void rv_allow_vectorcall(PyObject *object, void **slot) {
        Py_TYPE(object)->tp_vectorcall_offset = (char *)slot - (char *)object;
        Py_TYPE(object)->tp_flags |= Py_TPFLAGS_HAVE_VECTORCALL;
    }
    """
    void rv_allow_vectorcall(object, void **slot)
    Py_ssize_t PyVectorcall_NARGS(size_t count)

# A model may have a sampler for each agent, so only a busy one gets the memory of a memo.
cdef enum:
    DRAWS_BEFORE_MEMO = 500


@cython.final
cdef class Sampler:
    """What ``distribution.bind(rng)`` returns.

    ``s()`` and ``next(s)`` give one value; ``s(size)`` and ``s.sample(size)`` give an array. All
    of them advance the generator, and nothing is drawn ahead.

    >>> draw = rv.Exponential(mean=3).bind(rv.default_rng(1))
    >>> draw() > 0
    True
    >>> draw(4).shape
    (4,)
    """

    def __cinit__(self, distribution=None, kernel=None, rng=None, Reader reader=None):
        if kernel is None or reader is None:
            raise TypeError("a Sampler is made by distribution.bind(rng)")
        self.vectorcall = <void *>call_quickly
        rv_allow_vectorcall(self, &self.vectorcall)
        self.distribution = distribution
        self.drawer = kernel
        self.kernel = kernel if isinstance(kernel, Prepared) else None
        self.rng = rng
        self.reader = reader
        self.yields_numbers = (
            self.kernel is not None and kernel.labels is None and not kernel.event_shape
        )
        self.yields_labels = self.kernel is not None and kernel.labels is not None

    def __dealloc__(self):
        PyMem_Free(self.memo)

    def __call__(self, size=None):
        return draw(self) if size is None else sample(self, size, None, None)

    def __iter__(self):
        return self

    def __next__(self):
        return draw(self)

    def sample(self, size=None, *, dtype=None, out=None):
        """As the distribution's ``sample``, from the bound generator."""
        return sample(self, size, dtype, out)

    @property
    def _numba_type_(self):
        """Numba asks an unknown object for this, which is when our extension loads."""
        if "numba" not in sys.modules:
            raise AttributeError("_numba_type_ exists once Numba is imported")
        from rvcore._numba.samplers import type_of
        return type_of(self)

    def __repr__(self):
        return f"<Sampler of {self.distribution!r}>"

    def __reduce__(self):
        return operator.call, (self.distribution.bind, self.rng)

    @classmethod
    def __class_getitem__(cls, item):
        return GenericAlias(cls, item)


cdef object call_quickly(Sampler sampler, PyObject **arguments, size_t count, PyObject *keywords):
    cdef Py_ssize_t i, positional = PyVectorcall_NARGS(count)
    if positional == 0 and keywords == NULL:
        return draw(sampler)
    if positional == 1 and keywords == NULL:
        return sample(sampler, <object>arguments[0], None, None)
    names = () if keywords == NULL else <tuple>keywords
    values = [<object>arguments[i] for i in range(positional + len(names))]
    return Sampler.__call__(sampler, *values[:positional], **dict(zip(names, values[positional:])))


cdef inline object sample(Sampler sampler, size, dtype, out):
    if sampler.kernel is None:
        return sampler.drawer.sample(sampler.reader, size, dtype, out)
    return sampler.kernel.sample(sampler.reader, size, dtype, out)


cdef inline object draw(Sampler sampler):
    cdef rv_value value
    if not (sampler.yields_numbers or sampler.yields_labels):
        return sample(sampler, None, None, None)
    if sampler.memo != NULL:
        enter(sampler.reader, False)
        value = isa.draw_with_memo(&sampler.kernel.law, &sampler.reader.source, sampler.memo)
        leave(sampler.reader)
    else:
        draw_one(sampler.reader, &sampler.kernel.law, &value)
        sampler.draws += 1
        if sampler.draws == DRAWS_BEFORE_MEMO and sampler.memo == NULL:
            if sampler.kernel.law.attempts != NULL and sampler.reader.bit_generator is None:
                sampler.memo = <rv_memo *>PyMem_Calloc(1, sizeof(rv_memo))
    if sampler.yields_labels:
        return label_at(sampler.kernel.labels, value.integer)
    return to_python(value, sampler.kernel.integer)
