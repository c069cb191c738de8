"""Race rvcore against other libraries: run ``python -m bench --help`` from the repository root."""

import os

# Thread pools read these as they load, so they are set before anything imports NumPy or MKL.
for _pool in ("OMP", "MKL", "OPENBLAS"):
    os.environ[f"{_pool}_NUM_THREADS"] = "1"
