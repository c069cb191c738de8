"""A wrapper that rewords a failed call, and adds no Python frame to one that works."""

cimport cython
from cpython.object cimport PyObject

import functools
from types import FunctionType


cdef extern from *:
    """
    /* With the second flag, `law.method(...)` makes no bound method. */
    static void rv_call_as_function(PyObject *object, void **slot) {
        Py_TYPE(object)->tp_vectorcall_offset = (char *)slot - (char *)object;
        Py_TYPE(object)->tp_flags |= Py_TPFLAGS_HAVE_VECTORCALL | Py_TPFLAGS_METHOD_DESCRIPTOR;
    }
    """
    void rv_call_as_function(object, void **slot)
    Py_ssize_t PyVectorcall_NARGS(size_t count)
    object PyMethod_New(object function, object instance)
    object PyObject_Vectorcall(object, PyObject **arguments, size_t count, PyObject *keywords)


@cython.final
cdef class Explained:
    # `explain(function, owner, arguments, keywords)` gives a better message for a failure, or None.
    # The owner is the class on which a method was looked up.
    cdef void *vectorcall
    cdef object function, explain, owner
    cdef dict by_owner
    cdef dict __dict__
    cdef object __weakref__

    def __cinit__(self, function, explain, owner=None):
        self.vectorcall = <void *>call
        rv_call_as_function(self, &self.vectorcall)
        self.function, self.explain, self.owner, self.by_owner = function, explain, owner, {}
        functools.update_wrapper(self, function)

    def __call__(self, /, *arguments, **keywords):
        try:
            return self.function(*arguments, **keywords)
        except Exception as error:
            reword(self, error, arguments, keywords)
            raise

    def __get__(self, instance, owner):
        if instance is not None:
            return PyMethod_New(self, instance)
        if owner not in self.by_owner:
            self.by_owner[owner] = Explained(self.function, self.explain, owner)
        return self.by_owner[owner]

    # It passes for its function with `inspect`, `help`, doctest and pickle.
    @property
    def __class__(self):
        return FunctionType

    def __getattr__(self, name):
        return getattr(self.function, name)

    def __repr__(self):
        return repr(self.function)

    def __reduce__(self):
        return self.__qualname__ if self.owner is None else (getattr, (self.owner, self.__name__))


cdef object call(Explained self, PyObject **arguments, size_t count, PyObject *keywords):
    cdef Py_ssize_t i, positional
    try:
        return PyObject_Vectorcall(self.function, arguments, count, keywords)
    except Exception as error:
        positional = PyVectorcall_NARGS(count)
        names = () if keywords == NULL else <tuple>keywords
        values = [<object>arguments[i] for i in range(positional + len(names))]
        reword(self, error, tuple(values[:positional]), dict(zip(names, values[positional:])))
        raise


cdef reword(Explained self, error, tuple arguments, dict keywords):
    # On a class, the arguments may be one place out, and then anything can go wrong.
    if self.owner is None and not isinstance(error, (TypeError, AttributeError)):
        return
    message = self.explain(self.function, self.owner, arguments, keywords)
    if message is not None:
        raise TypeError(message) from None
