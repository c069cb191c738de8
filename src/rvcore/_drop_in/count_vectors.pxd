from rvcore._driver.reader cimport Reader

cdef object draw_multinomial(Reader reader, n, pvals, size)
