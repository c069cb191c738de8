"""Samples as lazy Dask arrays. Needs Dask."""

from rvcore._simulation.lazy import sample

__all__ = ["sample"]

sample.__module__ = __name__
