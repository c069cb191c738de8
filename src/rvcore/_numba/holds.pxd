from rvcore._driver.stream cimport Stream

cdef int take_without_deadlock(Stream stream) except -1
cdef bint is_held_by_a_call(Stream stream) except -1
cdef list lend_holds()
cdef void take_holds_back(list lent) noexcept
