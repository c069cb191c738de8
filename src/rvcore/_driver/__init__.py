"""The one path from Python to the kernels: size, out, broadcasting, the lock, the GIL, Ctrl-C."""
