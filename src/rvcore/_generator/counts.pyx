"""Generator's methods for counts."""

from rvcore._generator.method cimport Method, Rule

from rvcore._laws.counts.poisson import LARGEST_MEAN


cdef Method POISSON = Method("poisson", Rule("lam", f"from 0 to {LARGEST_MEAN}", 0, LARGEST_MEAN))


cdef class CountMethods:
    def poisson(self, lam=1.0, size=None):
        """Poisson counts with mean `lam`."""
        return POISSON.draw(self, size, lam)
