"""Runs compiled work other than filling an array from a law: set-up, shuffles, recursions."""

cimport numpy as cnp

from rvcore._driver.dispatch cimport find_export
from rvcore._driver.prepared cimport MOST_ARGUMENTS, convert_arguments, returns_integer
from rvcore._driver.native cimport rv_flush_again, rv_stop_flushing
from rvcore._driver.output cimport to_python
from rvcore._driver.reader cimport LONG_CALL, enter, leave

cnp.import_array()


def run(str name, *arguments, Reader reader=None, bint hold_gil=False):
    """Calls the exported routine `name`; prepared.pyx lists the kinds of argument.

    A routine that reads words needs `reader`. Large arrays release the GIL, unless `hold_gil`.
    """
    cdef rv_value values[MOST_ARGUMENTS]
    cdef const rv_export *export = find_export(name)
    cdef Py_ssize_t work = 0
    if export.routine == NULL:
        raise TypeError(f"{name} is a kernel, not a routine")
    referents = convert_arguments(export, arguments, values)
    for referent in referents:
        if isinstance(referent, cnp.ndarray) and not hold_gil:
            work += cnp.PyArray_SIZE(referent)
    if reader is None:
        # It has no words to give, but lets Ctrl-C through.
        reader = Reader()
    return to_python(call(export, reader, values, work), returns_integer(export))


cdef rv_value call(const rv_export *export, Reader reader, rv_value *arguments,
                   Py_ssize_t work) except *:
    """`work` counts the values that the routine touches."""
    cdef rv_value result
    enter(reader, work >= LONG_CALL)
    cdef unsigned flushing = rv_stop_flushing()
    if work >= LONG_CALL:
        with nogil:
            result = export.routine(&reader.source, arguments)
    else:
        result = export.routine(&reader.source, arguments)
    rv_flush_again(flushing)
    leave(reader)
    return result
