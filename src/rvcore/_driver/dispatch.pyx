"""Chooses a build of the kernels at import, and finds kernels in it by name."""

from rvcore._driver.native cimport RV_MAX_ISAS, rv_usable_isas

import os
import sys

# A free-threaded Python takes the GIL back for this module, unless it has been told not to.
if not getattr(sys, "_is_gil_enabled", lambda: True)():
    raise ImportError(
        "rvcore needs the GIL, which guards its generators, but this Python runs without it; "
        "unset PYTHON_GIL=0 or leave out -X gil=0"
    )


cdef const rv_isa *usable[RV_MAX_ISAS]
cdef tuple levels = tuple([usable[i].name.decode() for i in range(rv_usable_isas(usable))])


cdef const rv_isa *chosen_isa() except NULL:
    if not levels:
        raise ImportError("rvcore was built with RVCORE_NATIVE for another CPU; install it again")
    wanted = os.environ.get("RVCORE_SIMD") or levels[-1]
    if wanted not in levels:
        cause = "this CPU lacks that instruction set"
        if wanted not in ("baseline", "avx2", "avx512", "neon"):
            cause = "there is no such level"
        elif levels[0] != "baseline":
            cause = "this build, made with RVCORE_NATIVE, holds one level"
        raise ValueError(f"RVCORE_SIMD is {wanted!r}, but {cause}; choose from {levels}")
    return usable[<int>levels.index(wanted)]


cdef dict index_exports():
    cdef dict places = {}
    cdef int place = 0
    while isa.exports[place] != NULL:
        places[isa.exports[place].name.decode()] = place
        place += 1
    return places


isa = chosen_isa()
cdef dict export_places = index_exports()


cdef const rv_export *find_export(str name) except NULL:
    return isa.exports[<int>export_places[name]]


cdef const rv_call *find_call(str name) except NULL:
    return isa.calls[<int>call_names().index(name)]


def call_names():
    cdef list names = []
    while isa.calls[len(names)] != NULL:
        names.append(isa.calls[len(names)].name.decode())
    return names


def simd_level():
    """The instruction set in use: ``"baseline"``, ``"avx2"``, ``"avx512"`` or ``"neon"``.

    It is the fastest that the CPU has, unless the environment variable ``RVCORE_SIMD`` names
    another at import. Every level gives the same values.
    """
    return isa.name.decode()


def simd_levels():
    """The instruction sets that this CPU can run, slowest first."""
    return levels
