cdef class ClosedFormMethods:
    pass
