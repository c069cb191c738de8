cdef class VectorMethods:
    pass
