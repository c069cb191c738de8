cdef int keep(error) except -1
cdef size_t served_loop() noexcept nogil
cdef size_t starter_of_loop() except? 0
