"""Samplers in Numba code. Only `Sampler._numba_type_` imports this, so Numba stays optional."""
