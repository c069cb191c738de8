"""Repeats a call, and tells what it leaves behind."""

import ctypes
import gc
import mmap
import sys
from pathlib import Path

STATM = Path("/proc/self/statm")
HAS_RESIDENT_SIZE = STATM.exists()
# The resident size moves by whole pages, and by a few of them for no reason.
RESIDENT_SLACK = 16 * mmap.PAGESIZE
ROUNDS = 3

_clear_caches = getattr(sys, "_clear_internal_caches", None) or sys._clear_type_cache
_trim = getattr(ctypes.CDLL(None), "malloc_trim", None) if HAS_RESIDENT_SIZE else None


class Call:
    """`function` with its arguments. It must raise `raises`, if that is given."""

    def __init__(self, function, /, *arguments, raises=None, **keywords):
        self.function, self.arguments, self.keywords = function, arguments, keywords
        self.raises = raises

    def repeat(self, times):
        function, arguments, keywords = self.function, self.arguments, self.keywords
        expected, failures = self.raises or (), 0
        for _ in range(times):
            try:
                function(*arguments, **keywords)
            except expected:
                failures += 1
        assert failures == (times if self.raises else 0), f"{self} does not raise"

    def watched(self):
        """The function, its object, its arguments, and all that those refer to directly."""
        given = [self.function, *self.arguments, *self.keywords.values()]
        given.append(getattr(self.function, "__self__", None))
        return [*given, *gc.get_referents(*given), self.raises]

    def __repr__(self):
        return f"Call({self.function!r}, {self.arguments!r}, {self.keywords!r})"


def _resident_size():
    if not HAS_RESIDENT_SIZE:
        return 0
    # Or a leak could hide in free pages that are still resident.
    if _trim:
        _trim(0)
    return int(STATM.read_bytes().split()[1]) * mmap.PAGESIZE


def _readings(watched):
    # Python's attribute cache keeps up to 4096 names alive, such as those that pickle makes.
    _clear_caches()
    gc.collect()
    return sys.getallocatedblocks(), _resident_size(), *map(sys.getrefcount, watched)


def _moved(call, times):
    watched = call.watched()
    before = _readings(watched)
    call.repeat(times)
    blocks, resident, *counts = (b - a for a, b in zip(before, _readings(watched), strict=True))
    gauges = {
        "Python allocations": blocks > times / 2,
        "resident size": resident > RESIDENT_SLACK,
        "reference counts": max(map(abs, counts)) > times / 2,
    }
    return {name for name, moved in gauges.items() if moved}


def leaks(call, times):
    """The gauges that move in every round. A cache fills up, but a leak goes on."""
    moved = _moved(call, times)
    for _ in range(ROUNDS - 1):
        moved = moved and moved & _moved(call, times)
    return sorted(moved)
