from rvcore._driver.reader cimport Reader

cdef int take_without_deadlock(Reader reader) except -1
cdef bint is_held_by_a_call(Reader reader) except -1
cdef list lend_holds()
cdef void take_holds_back(list lent) noexcept
