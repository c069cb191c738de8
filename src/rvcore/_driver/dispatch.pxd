from rvcore._driver.native cimport rv_call, rv_export, rv_isa

cdef const rv_isa *isa

cdef const rv_call *find_call(str name) except NULL
cdef const rv_export *find_export(str name) except NULL
