"""A compiled call holds the locks of its arguments from start to end, so its draws take none."""

from cpython.exc cimport PyErr_Fetch, PyErr_Restore
from cpython.object cimport Py_TYPE, PyObject
from cpython.pystate cimport PyThreadState_SetAsyncExc
from cpython.pythread cimport PyThread_get_thread_ident
from cpython.ref cimport Py_DECREF, Py_INCREF

from rvcore._driver.native cimport rv_clear_alarms, rv_holds, rv_source

from rvcore._bits.scripted_words import ScriptedWords

# The readers that compiled calls now hold, in all threads, and whether a parallel loop may borrow
# each. It may borrow a Generator's, as it then makes sure that only one thread draws.
cdef dict held = {}


cdef bint is_replay(Reader reader) except -1:
    """A Replay reports that it ran out when its lock is given back, which must follow each draw."""
    return reader.bit_generator is not None and type(reader.bit_generator.lock) is ScriptedWords


cdef bint is_held_by_a_call(Reader reader) except -1:
    return reader in held


cdef int begin_hold(Reader reader, bint lendable) except -1:
    held[reader] = lendable
    reader.source.watchers += 1
    return 0


cdef bint end_hold(Reader reader) except -1:
    cdef bint lendable = held.pop(reader)
    reader.source.watchers -= 1
    reader.give()
    return lendable


cdef inline bint is_idle_hold(Reader reader) noexcept:
    return rv_holds(&reader.source.lock) and reader.source.lock.depth == 1


cdef list end_holds(bint only_lendable):
    return [
        (reader, end_hold(reader))
        for reader, lendable in list(held.items())
        if is_idle_hold(reader) and (lendable or not only_lendable)
    ]


cdef int take_without_deadlock(Reader reader) except -1:
    """Lets go of the thread's holds while it waits, as callers take them in any order."""
    if reader.take(0):
        return 0
    ended = end_holds(False)
    reader.take(-1)
    take_holds_back(ended)
    return 0


cdef list lend_holds():
    return end_holds(True)


cdef void take_holds_back(list lent) noexcept:
    """Where another thread has one now, the rest of the call takes it for each draw."""
    cdef PyObject *error[3]
    PyErr_Fetch(error, error + 1, error + 2)
    for reader, lendable in lent:
        if (<Reader>reader).take(0):
            begin_hold(reader, lendable)
    PyErr_Restore(error[0], error[1], error[2])


cdef int hold(rv_source *source, bint lendable) except -1:
    """Whether this took the lock, so that `let_go` is due."""
    cdef Reader reader = <Reader>source.owner
    if rv_holds(&source.lock) or is_replay(reader):
        return False
    take_without_deadlock(reader)
    begin_hold(reader, lendable)
    # The clean-up may run after Numba has released the argument.
    Py_INCREF(reader)
    return True


cdef int let_go(rv_source *source) noexcept:
    cdef Reader reader = <Reader>source.owner
    cdef PyObject *error[3]
    Py_DECREF(reader)
    rv_clear_alarms()
    if rv_holds(&source.lock) and reader in held:
        PyErr_Fetch(error, error + 1, error + 2)
        # Numba's own algorithms do not look for Ctrl-C, and this function cannot raise.
        interruption = reader.forget_failure()
        if interruption is not None:
            PyThreadState_SetAsyncExc(PyThread_get_thread_ident(),
                                      <PyObject *>Py_TYPE(interruption))
        end_hold(reader)
        PyErr_Restore(error[0], error[1], error[2])
    return 0


ADDRESSES = {"rvcore_hold": <size_t>&hold, "rvcore_let_go": <size_t>&let_go}
