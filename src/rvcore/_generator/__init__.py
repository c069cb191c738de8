"""`Generator`: NumPy's methods, one module for each group, on our kernels."""
