cdef class GammaFamilyMethods:
    pass
