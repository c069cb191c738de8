# Only Cython code uses this module: see its .pxd.
