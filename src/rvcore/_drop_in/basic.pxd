from rvcore._driver.kernel cimport Kernel

cdef Kernel RANDOM, STANDARD_NORMAL, STANDARD_EXPONENTIAL
