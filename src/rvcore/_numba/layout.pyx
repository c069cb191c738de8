"""What generated code must know of the kernels: their addresses, and where members lie."""

from rvcore._driver.dispatch cimport find_call, isa
from rvcore._driver.native cimport RV_BUFFERED, RV_THREAD_IN_REGISTER, rv_this_thread

from zlib import crc32

from rvcore import __version__
from rvcore._driver.dispatch import call_names
from rvcore._driver.routine import run
from rvcore._numba.sources import LOCAL_BYTES


cdef extern from "kernels/parts/ziggurat.h":
    enum:
        RV_ZIGGURAT_BITS
        RV_NORMAL_LAYERS
        RV_EXPONENTIAL_LAYERS

cdef extern from "<stddef.h>":
    size_t POSITION "offsetof(rv_source, position)"
    size_t BUFFER "offsetof(rv_source, buffer)"
    size_t FAILED "offsetof(rv_source, failed)"
    size_t HOLDER "offsetof(rv_source, lock.holder)"


cdef size_t this_thread() noexcept nogil:
    return rv_this_thread()


cdef dict addresses():
    found = {
        "rvcore_this_thread": <size_t>&this_thread,
        "rvcore_normal_widths": run("ziggurat_widths", True),
        "rvcore_exponential_widths": run("ziggurat_widths", False),
    }
    for name in call_names():
        found[f"rvcore_draw_{name}"] = <size_t>find_call(name).draw
        found[f"rvcore_call_{name}"] = <size_t>find_call(name)
    cdef int i = 0
    while isa.exports[i] != NULL:
        if isa.exports[i].routine != NULL:
            found[f"rvcore_routine_{isa.exports[i].name.decode()}"] = <size_t>isa.exports[i].routine
        i += 1
    return found


def signature_of(str call):
    return find_call(call).signature.decode()


ADDRESSES = addresses()
BUFFERED = RV_BUFFERED
THREAD_IN_REGISTER = bool(RV_THREAD_IN_REGISTER)
OFFSETS = {"position": POSITION, "buffer": BUFFER, "failed": FAILED, "holder": HOLDER}
ZIGGURAT = {
    "bits": RV_ZIGGURAT_BITS,
    "normal": RV_NORMAL_LAYERS,
    "exponential": RV_EXPONENTIAL_LAYERS,
}
# Code that Numba has cached is good for one value of this.
BUILD = f"{__version__}-{crc32(repr((OFFSETS, LOCAL_BYTES, list(ADDRESSES))).encode()):08x}"
