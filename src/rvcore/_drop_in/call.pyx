"""Generator's and RandomState's methods that draw numbers, made from their descriptions in C."""

cimport cython
cimport numpy as cnp
from cpython.object cimport PyObject

from rvcore._driver.broadcast cimport sample_block, sample_varying
from rvcore._driver.dispatch cimport find_call
from rvcore._driver.native cimport (
    RV_MAX_PARAMETERS,
    rv_call,
    rv_prepare,
    rv_prepared,
    rv_rule,
    rv_value,
)
from rvcore._driver.output cimport float_typenum, sample_law, to_python
from rvcore._driver.refusals cimport require_no_conflict
from rvcore._driver.reader cimport Reader, enter, leave
from rvcore._drop_in.reading cimport (
    FEW,
    Rule,
    heed_labels,
    read_array,
    read_columns,
    read_number,
    rule_of,
    reader_of,
)

import sys
from inspect import Parameter, Signature

import numpy as np

from rvcore._driver import dispatch as _dispatch

cnp.import_array()


cdef extern from *:
    """
    static void rv_call_as_method(PyObject *object, void **slot) {
        Py_TYPE(object)->tp_vectorcall_offset = (char *)slot - (char *)object;
        Py_TYPE(object)->tp_flags |= Py_TPFLAGS_HAVE_VECTORCALL | Py_TPFLAGS_METHOD_DESCRIPTOR;
    }
    """
    void rv_call_as_method(object, void **slot)
    object PyMethod_New(function, instance)
    Py_ssize_t PyVectorcall_NARGS(size_t count)
    object PyVectorcall_Call(function, tuple positional, PyObject *keywords)

# The generator, the parameters, `size`, `dtype` and `out`.
cdef enum:
    MOST_SLOTS = RV_MAX_PARAMETERS + 4


@cython.final
cdef class Call:
    cdef const rv_call *call
    cdef bint integer, takes_dtype
    # How many of the kernel's arguments the caller gives. The rest are the last of `rules`.
    cdef Py_ssize_t given, required
    cdef tuple rules, constants, names, defaults
    cdef void *vectorcall
    cdef dict __dict__

    def __cinit__(self, owner, str name, str described, bint may_take_dtype):
        self.call = find_call(described)
        letters, _, result = self.call.signature.decode().partition(">")
        self.integer, self.given = result == "i", len(letters)
        self.takes_dtype = may_take_dtype and self.call.takes_dtype
        rules, constants, defaults = [], [], {"self": Parameter.empty}
        cdef const rv_rule *parameter
        cdef int j
        for j in range(RV_MAX_PARAMETERS):
            parameter = self.call.parameters + j
            otherwise = to_python(parameter.otherwise, parameter.integer)
            if j < self.given:
                rules.append(rule_of(parameter))
                empty = Parameter.empty
                defaults[parameter.name.decode()] = otherwise if parameter.optional else empty
            elif parameter.optional:
                rules.append(Rule("", "", integer=parameter.integer))
                constants.append(otherwise)
        self.required = list(defaults.values()).count(Parameter.empty)
        defaults["size"] = None
        if self.takes_dtype:
            defaults |= {"dtype": np.float64, "out": None}
        self.rules, self.constants = tuple(rules), tuple(constants)
        self.names, self.defaults = tuple(map(sys.intern, defaults)), tuple(defaults.values())
        kind = Parameter.POSITIONAL_OR_KEYWORD
        vars(self).update(
            __name__=name,
            __qualname__=f"{owner.__name__}.{name}",
            __module__=owner.__module__,
            __objclass__=owner,
            __doc__=self.call.doc.decode(),
            __signature__=Signature([Parameter(k, kind, default=v) for k, v in defaults.items()]),
        )
        self.vectorcall = <void *>call_quickly
        rv_call_as_method(self, &self.vectorcall)

    def __get__(self, generator, owner):
        return self if generator is None else PyMethod_New(self, generator)

    def __call__(self, /, *positional, **keywords):
        return PyVectorcall_Call(self, positional, <PyObject *>keywords)

    def __reduce__(self):
        return getattr, (self.__objclass__, self.__name__)

    def __repr__(self):
        return f"<method {self.__qualname__}>"


cdef object call_quickly(Call call, PyObject **arguments, size_t count, PyObject *keywords):
    cdef PyObject *slots[MOST_SLOTS]
    cdef rv_value row[RV_MAX_PARAMETERS]
    cdef rv_value value
    cdef Reader reader
    cdef Py_ssize_t j
    cdef int typenum = cnp.NPY_INT64 if call.integer else cnp.NPY_FLOAT64
    if not fill_slots(call, arguments, PyVectorcall_NARGS(count), keywords, slots):
        raise mismatch(call, PyVectorcall_NARGS(count), () if keywords == NULL else <tuple>keywords)
    size, out = <object>slots[call.given + 1], None
    if call.takes_dtype:
        typenum, out = float_typenum(<object>slots[call.given + 2]), <object>slots[call.given + 3]
    reader = reader_of(<object>slots[0])
    for j in range(call.given):
        if not read_number(<Rule>call.rules[j], <object>slots[j + 1], row + j):
            given = tuple([<object>slots[j + 1] for j in range(call.given)])
            return draw_each(call, reader, size, typenum, out, given + call.constants)
    if size is not None or out is not None or typenum == cnp.NPY_FLOAT32:
        return draw_fixed(call, reader, size, typenum, out, row)
    enter(reader, False)
    value = call.call.draw(&reader.source, row)
    leave(reader)
    return to_python(value, call.integer)


cdef inline bint fill_slots(Call call, PyObject **arguments, Py_ssize_t positional,
                            PyObject *keywords, PyObject **slots) except -1:
    """Whether the arguments fit the signature."""
    cdef Py_ssize_t i, j, width = len(call.names), required = min(positional, call.required)
    if positional > width:
        return False
    for j in range(width):
        slots[j] = arguments[j] if j < positional else <PyObject *>call.defaults[j]
    if keywords != NULL:
        for i in range(len(<tuple>keywords)):
            j = place_of(call.names, (<tuple>keywords)[i])
            if j < positional:
                return False
            slots[j] = arguments[positional + i]
            required += j < call.required
    return required == call.required


cdef inline Py_ssize_t place_of(tuple names, name) except -2:
    cdef Py_ssize_t j
    for j in range(len(names)):
        if names[j] is name:
            return j
    return names.index(name) if name in names else -1


cdef object mismatch(Call call, Py_ssize_t positional, tuple keywords):
    try:
        call.__signature__.bind_partial(*range(positional), **dict.fromkeys(keywords))
        call.__signature__.bind(*range(positional), **dict.fromkeys(keywords))
    except TypeError as error:
        return TypeError(f"{call.__name__}(): {error}")


cdef object draw_fixed(Call call, Reader reader, size, int typenum, out, rv_value *row):
    cdef rv_prepared law
    cdef Py_ssize_t j
    for j in range(call.given, RV_MAX_PARAMETERS):
        row[j] = call.call.parameters[j].otherwise
    if call.call.first_conflict != NULL:
        require_no_conflict(call.call, [row, row + 1, row + 2, row + 3], 1)
    rv_prepare(call.call.kernel.prepare, &law, row)
    return sample_law(reader, &law, call.integer, size, typenum, out)


cdef object draw_each(Call call, Reader reader, size, int typenum, out, tuple given):
    cdef rv_value room[RV_MAX_PARAMETERS * FEW]
    cdef const rv_value *columns[RV_MAX_PARAMETERS]
    cdef Py_ssize_t j, count = len(call.rules)
    cdef size_t n = read_columns(call.rules, given, size, room, columns) if out is None else 0
    if n:
        require_no_conflict(call.call, columns, n)
        return sample_block(reader, call.call.kernel, columns, count, n, call.integer, typenum)
    cdef list arrays = [read_array(call.rules[j], given[j]) for j in range(count)]
    heed_labels(call.rules, given)
    for j in range(count):
        if cnp.PyArray_NDIM(arrays[j]):
            return sample_varying(reader, call.call.kernel, arrays, call.call, call.integer, size,
                                  typenum, out)
        room[j] = (<const rv_value *>cnp.PyArray_DATA(arrays[j]))[0]
    return draw_fixed(call, reader, size, typenum, out, room)


def offer_calls(cls, bint is_legacy):
    """Gives the class each described method that it does not write out.

    RandomState gets just those that NumPy's has.
    """
    names = _dispatch.call_names()
    for name in names:
        numpys = getattr(cls.__bases__[-1], name, None)
        if find_call(name).doc == NULL or name.startswith("legacy_"):
            continue
        if getattr(cls, name, None) is numpys and not (is_legacy and numpys is None):
            described = f"legacy_{name}" if is_legacy and f"legacy_{name}" in names else name
            setattr(cls, name, Call(cls, name, described, not is_legacy))
