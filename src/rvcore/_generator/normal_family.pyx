cdef class NormalFamilyMethods:
    pass
