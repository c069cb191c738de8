from rvcore._driver.native cimport rv_export, rv_isa

cdef const rv_isa *isa

cdef const rv_export *find_export(str name) except NULL
