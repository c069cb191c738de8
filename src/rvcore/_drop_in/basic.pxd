from rvcore._driver.prepared cimport Prepared

cdef Prepared RANDOM, STANDARD_NORMAL, STANDARD_EXPONENTIAL
