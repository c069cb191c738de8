"""A Poisson process bound to a generator, for event loops."""

cimport cython
from libc.math cimport INFINITY, isfinite
from libc.string cimport memcpy

from rvcore._driver.dispatch cimport find_export
from rvcore._driver.prepared cimport convert_arguments
from rvcore._driver.native cimport rv_export, rv_value
from rvcore._driver.routine cimport call
from rvcore._driver.reader cimport Reader

import operator

from rvcore._arguments.checks import real

cdef enum:
    ARGUMENTS = 6


@cython.final
cdef class ArrivalSampler:
    """What a Poisson process's ``bind(rng)`` returns.

    ``s.next_arrival(t)`` and ``s(t)`` give the first arrival after `t`, or ``inf`` if none is left.

    >>> arrivals = rv.PoissonProcess(2).bind(rv.default_rng(1))
    >>> arrivals.next_arrival(10) > 10
    True
    """

    cdef readonly object process
    cdef object rng, step
    cdef Reader reader
    cdef const rv_export *export
    cdef rv_value arguments[ARGUMENTS]
    cdef list referents

    def __cinit__(self, process, rng, Reader reader not None, step):
        """`step` is ``f(t, reader)``, or a routine's name and the arguments that follow `t`."""
        self.process, self.rng, self.reader, self.step = process, rng, reader, step
        if isinstance(step, tuple):
            if len(step) > ARGUMENTS:
                raise TypeError(f"a step takes at most {ARGUMENTS} arguments, got {len(step)}")
            self.export = find_export(step[0])
            self.referents = convert_arguments(self.export, (0.0, *step[1:]), self.arguments)

    def next_arrival(self, t):
        """The first arrival after `t`, or ``inf`` if none is left."""
        return advance(self, t)

    def __call__(self, t):
        return advance(self, t)

    def __repr__(self):
        return f"<ArrivalSampler of {self.process!r}>"

    def __reduce__(self):
        return operator.call, (self.process.bind, self.rng)


cdef object advance(ArrivalSampler sampler, t):
    cdef rv_value arguments[ARGUMENTS]
    cdef double now = t if isinstance(t, float) or is_small_int(t) else real("t", t)
    if not isfinite(now):
        if now == INFINITY:
            return now
        raise ValueError(f"t must be finite or inf, got {t!r}")
    if sampler.export == NULL:
        return sampler.step(now, sampler.reader)
    # A copy, since another thread may call while this one waits for the lock.
    memcpy(arguments, sampler.arguments, sizeof(arguments))
    arguments[0].real = now
    return call(sampler.export, sampler.reader, arguments, 0).real


cdef inline bint is_small_int(t) except -1:
    return type(t) is int and -1e300 < t < 1e300
