cdef class ShuffleMethods:
    pass
