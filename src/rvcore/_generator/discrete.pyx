cdef class DiscreteMethods:
    pass
