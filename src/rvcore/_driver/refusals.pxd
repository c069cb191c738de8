from rvcore._driver.native cimport rv_call, rv_failure, rv_rule, rv_source, rv_value

cdef object out_of_range(const rv_rule *parameter, rv_value value, tuple place)
cdef int require_no_conflict(const rv_call *call, const rv_value **columns, size_t n) except -1
cdef void fail_with(rv_source *source, error) noexcept
cdef object error_of(const rv_failure *failure)
