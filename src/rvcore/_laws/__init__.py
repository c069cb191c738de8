"""Distribution classes: validation, set-up and formulas. The kernels do the drawing."""
