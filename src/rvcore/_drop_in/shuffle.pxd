from rvcore._driver.reader cimport Reader

cdef int shuffle_items(Reader reader, void *items, Py_ssize_t n, Py_ssize_t item_bytes,
                       Py_ssize_t work) except -1
cdef int shuffle_list(Reader reader, list items) except -1
cdef object shuffle_in_place(Reader reader, x, axis)
cdef object shuffled_copy(Reader reader, x, axis)
cdef object detached(items, i)
