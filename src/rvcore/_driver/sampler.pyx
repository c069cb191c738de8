"""A distribution bound to a generator, for draws with no Python frame in their path."""

cimport cython

from rvcore._driver.native cimport rv_value
from rvcore._driver.output cimport to_python
from rvcore._driver.stream cimport draw_one

from types import GenericAlias


@cython.final
cdef class Sampler:
    """What ``distribution.bind(rng)`` returns.

    ``s()`` and ``next(s)`` give one value; ``s(size)`` and ``s.sample(size)`` give an array. All
    of them advance the generator, and nothing is drawn ahead.

    >>> draw = rv.Exponential(mean=3).bind(rv.default_rng(1))
    >>> draw() > 0
    True
    >>> draw(4).shape
    (4,)
    """

    def __cinit__(self, distribution, Kernel kernel not None, rng, Stream stream not None):
        self.distribution = distribution
        self.kernel = kernel
        self.rng = rng
        self.stream = stream
        self.yields_numbers = kernel.labels is None and not kernel.event_shape

    def __call__(self, size=None):
        return draw(self) if size is None else self.kernel.sample(self.stream, size)

    def __iter__(self):
        return self

    def __next__(self):
        return draw(self)

    def sample(self, size=None, *, dtype=None, out=None):
        """As the distribution's ``sample``, from the bound generator."""
        return self.kernel.sample(self.stream, size, dtype, out)

    def __repr__(self):
        return f"<Sampler of {self.distribution!r}>"

    def __reduce__(self):
        return type(self.distribution).bind, (self.distribution, self.rng)

    @classmethod
    def __class_getitem__(cls, item):
        return GenericAlias(cls, item)


cdef inline object draw(Sampler sampler):
    cdef rv_value value
    if not sampler.yields_numbers:
        return sampler.kernel.sample(sampler.stream)
    draw_one(sampler.stream, &sampler.kernel.law, &value)
    return to_python(value, sampler.kernel.integer)
