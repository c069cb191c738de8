from rvcore._driver.native cimport rv_export, rv_value
from rvcore._driver.stream cimport Stream

cdef rv_value call(const rv_export *export, Stream stream, const rv_value *arguments,
                   Py_ssize_t work) except *
