"""What Numba code holds of a Sampler."""

cimport cython
from libc.stdint cimport uint64_t

from rvcore._driver.prepared cimport Prepared
from rvcore._driver.native cimport (
    rv_flush_again,
    rv_prepared,
    rv_source,
    rv_stop_flushing,
    rv_value,
)
from rvcore._driver.sampler cimport Sampler

from rvcore._laws.continuous.exponential import Exponential
from rvcore._laws.continuous.normal import Normal
from rvcore._numba import layout as _layout


# samplers.py mirrors it.
cdef struct Access:
    rv_source *source
    const rv_prepared *law
    # 1 or 2 if a draw is `shift + scale * z` for the ziggurat's normal or exponential, and else 0.
    uint64_t form
    double shift, scale


@cython.final
cdef class Handle:
    """Keeps a sampler alive for compiled code, which reads the struct at `address`."""

    cdef Access access
    cdef readonly Sampler sampler

    def __cinit__(self, Sampler sampler not None, bint integer, str build=None):
        if build != _layout.BUILD:
            raise RuntimeError(
                "Numba cached this function for another version of rvcore: delete its .nbi file"
            )
        if is_integer(sampler) != integer:
            raise TypeError(f"expected a Sampler of {'ints' if integer else 'floats'}: {sampler!r}")
        self.sampler = sampler
        self.access.source, self.access.law = &sampler.reader.source, &sampler.kernel.law
        self.access.source.lock.is_atomic = True
        law = sampler.distribution
        if type(law) in (Normal, Exponential) and law.method == "ziggurat":
            self.access.shift = law.mean() if type(law) is Normal else 0
            self.access.scale = law.std()
            # The kernel keeps values from overflowing.
            if abs(self.access.shift) < 1e300 and 0 < self.access.scale < 1e300:
                self.access.form = 1 if type(law) is Normal else 2

    @property
    def address(self):
        return <size_t>&self.access


def is_integer(Sampler sampler not None):
    """Whether compiled code draws ints or floats. Raises TypeError if it can draw neither."""
    cdef Prepared kernel = sampler.kernel
    if sampler.yields_numbers:
        return kernel.integer
    if getattr(sampler.distribution, "batch_shape", ()):
        reason = "its law has a parameter for each element"
    elif kernel is None:
        reason = "it has no compiled kernel"
    elif kernel.labels is not None:
        reason = "its values are labels; draw their indices instead"
    else:
        reason = "its values are arrays"
    raise TypeError(f"Numba code cannot draw from {sampler!r}: {reason}")


cdef rv_value draw_law(rv_source *source, rv_value *p) noexcept nogil:
    """(law)"""
    return (<const rv_prepared *>p[0].pointer).draw(<const rv_prepared *>p[0].pointer, source)


cdef rv_value fill_law(rv_source *source, rv_value *p) noexcept nogil:
    """(law, out, n)"""
    cdef const rv_prepared *law = <const rv_prepared *>p[0].pointer
    cdef unsigned flushing = rv_stop_flushing()
    if p[2].word:
        law.fill(law, source, <rv_value *>p[1].pointer, p[2].word)
    rv_flush_again(flushing)
    return p[2]


ADDRESSES = {
    "rvcore_routine_draw_law": <size_t>&draw_law,
    "rvcore_routine_fill_law": <size_t>&fill_law,
}
