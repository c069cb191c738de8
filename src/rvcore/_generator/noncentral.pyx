cdef class NoncentralMethods:
    pass
