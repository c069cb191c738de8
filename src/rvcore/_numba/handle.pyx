"""What Numba code holds of a Sampler, and the lock under which it draws.

A compiled call holds the locks of its arguments from start to end. A sampler can outlive that
call, in a jitclass say, so each draw asks whether its thread holds the lock, and takes it if not.
"""

cimport cython
from cpython.exc cimport PyErr_Fetch, PyErr_Restore
from cpython.object cimport PyObject
from cpython.pystate cimport PyThreadState
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

from rvcore._driver.kernel cimport Kernel
from rvcore._driver.native cimport RV_BUFFERED, rv_law, rv_source, rv_value
from rvcore._driver.sampler cimport Sampler
from rvcore._driver.stream cimport Stream
from rvcore._numba.failures cimport keep

from weakref import WeakValueDictionary
from zlib import crc32

from rvcore import __version__
from rvcore._bits.lock import EngineLock
from rvcore._bits.scripted_words import ScriptedWords
from rvcore._laws.continuous.exponential import Exponential
from rvcore._laws.continuous.normal import Normal


cdef extern from * nogil:
    """
    /* Asked at each draw, so it is read from a register where that is possible. */
    #if __linux__ && !__clang__ && __GNUC__ >= 11 && (__x86_64__ || __aarch64__)
    #define rv_this_thread() ((size_t)__builtin_thread_pointer())
    #else
    #define rv_this_thread() ((size_t)PyThread_get_thread_ident())
    #endif
    #define rv_buffer(source) ((source)->buffer)
    """
    const uint64_t *buffer_of "rv_buffer"(rv_source *source)
    size_t this_thread "rv_this_thread"()
    PyThreadState *PyGILState_GetThisThreadState()


cdef struct Access:
    bint (*draw)(Access *access, rv_value *out) noexcept nogil
    bint (*fill)(Access *access, rv_value *out, size_t n) noexcept nogil
    const rv_law *law
    rv_source *source
    size_t *holder
    void *guard
    # For `draw_by_word`: the engine's buffer as it last saw it, and each word's variate.
    size_t *position
    const uint64_t *buffer
    size_t known
    uint64_t words[RV_BUFFERED]
    rv_value values[RV_BUFFERED]


cdef dict places():
    cdef Access access
    cdef size_t start = <size_t>&access
    return {
        "draw": <size_t>&access.draw - start,
        "fill": <size_t>&access.fill - start,
        "holder": <size_t>&access.holder - start,
        "position": <size_t>&access.position - start,
        "buffer": <size_t>&access.buffer - start,
        "known": <size_t>&access.known - start,
        "words": <size_t>&access.words[0] - start,
        "values": <size_t>&access.values[0] - start,
    }


# Where compiled code finds the members of `Access`, in bytes.
OFFSETS = places()
# Code that Numba has cached is good for one value of this.
BUILD = f"{__version__}-{crc32(repr(OFFSETS).encode()):08x}"

cdef object guards = WeakValueDictionary()
# The guards that compiled calls now hold, in all threads.
cdef list held = []


@cython.final
cdef class Guard:
    """The lock of one bit generator, shared by all of its samplers."""

    cdef Stream stream
    cdef object acquire, release
    cdef size_t holder
    cdef bint spans_call
    # A Replay reports that it ran out when its lock is released, so that must follow each draw.
    cdef bint is_replay
    cdef object __weakref__

    def __cinit__(self, Stream stream not None):
        if stream.bit_generator is None:
            self.stream = stream
            self.acquire, self.release = EngineLock(stream).acquire, EngineLock(stream).release
            return
        self.acquire, self.release = stream.acquire_foreign, stream.release_foreign
        self.is_replay = isinstance(stream.bit_generator.lock, ScriptedWords)
        # A foreign lock is let go while a user's function runs, and `holder` must follow it.
        self.stream = Stream(stream.bit_generator)
        self.stream.acquire_foreign, self.stream.release_foreign = self.resume, self.suspend

    def resume(self):
        self.take(True)

    def suspend(self):
        self.give()

    cdef bint take(self, bint blocking) except -1:
        if not self.acquire(blocking):
            return False
        self.holder = this_thread()
        held.append(self)
        return True

    cdef int give(self) except -1:
        if self.holder == this_thread():
            self.holder = 0
            held.remove(self)
            self.release()
        return 0

    cdef int take_without_deadlock(self) except -1:
        """Lets go of the thread's idle locks while it waits, as callers take them in any order."""
        cdef Guard guard, busy = self
        if self.take(False):
            return 0
        wanted = [self] + [
            guard for guard in held
            if guard.holder == this_thread() and not guard.stream.source.watchers
        ]
        spans = [guard.spans_call for guard in wanted]
        while busy is not None:
            for guard in wanted:
                guard.give()
            busy.take(True)
            busy = None
            for guard in wanted:
                if guard.holder != this_thread() and not guard.take(False):
                    busy = guard
                    break
        for guard, spans_call in zip(wanted, spans):
            guard.spans_call = spans_call
        return 0


@cython.final
cdef class Handle:
    """Keeps a sampler alive for compiled code, which reads the struct at `address`."""

    cdef Access access
    cdef Guard guard
    cdef readonly Sampler sampler

    def __cinit__(self, Sampler sampler not None, bint integer, str build=None):
        if build != BUILD:
            raise RuntimeError(
                "Numba cached this function for another version of rvcore: delete its .nbi file"
            )
        if is_integer(sampler) != integer:
            raise TypeError(f"expected a Sampler of {'ints' if integer else 'floats'}: {sampler!r}")
        cdef Stream stream = sampler.stream
        key = id(stream if stream.bit_generator is None else stream.bit_generator)
        self.guard = guards.get(key) or guards.setdefault(key, Guard(stream))
        self.sampler = sampler
        self.access.draw, self.access.fill = draw, fill
        if stream.bit_generator is None and takes_one_word(sampler.distribution):
            self.access.draw = draw_by_word
        self.access.law, self.access.source = &sampler.kernel.law, &self.guard.stream.source
        self.access.holder, self.access.guard = &self.guard.holder, <void *>self.guard
        self.access.position = &self.access.source.position
        self.access.buffer = buffer_of(self.access.source)

    @property
    def address(self):
        return <size_t>&self.access

    def lock(self):
        """Whether this took the lock, so that `unlock` is due."""
        if self.guard.holder == this_thread() or self.guard.is_replay:
            return False
        self.guard.take_without_deadlock()
        self.guard.spans_call = True
        return True

    def unlock(self):
        if self.guard.holder == this_thread():
            self.guard.spans_call = False
        self.guard.give()


IN_PARALLEL = (
    "a Sampler cannot be shared by the threads of a prange loop: draw before the loop, or call "
    "a nogil function from Python threads that each have their own generator"
)


def is_integer(Sampler sampler not None):
    """Whether compiled code draws ints or floats. Raises TypeError if it can draw neither."""
    cdef Kernel kernel = sampler.kernel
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


cdef bint draw(Access *access, rv_value *out) noexcept nogil:
    cdef rv_source *source = access.source
    if access.holder[0] != this_thread() or source.watchers:
        return fill(access, out, 1)
    # Plain stores, since counting would make each draw wait for the one before.
    source.watchers = 1
    out[0] = access.law.draw(access.law, source)
    source.watchers = 0
    return source.failed and keep_error(access)


cdef bint takes_one_word(distribution) except -1:
    return type(distribution) in (Normal, Exponential) and distribution.method == "ziggurat"


cdef bint draw_by_word(Access *access, rv_value *out) noexcept nogil:
    """Where a variate is a function of one word, the whole buffer is converted in a vector pass.

    Words are still used up one at a time, so others who read the stream see no difference.
    """
    cdef size_t i
    if access.holder[0] != this_thread():
        return fill(access, out, 1)
    i = access.source.position
    if i >= access.known or access.words[i] != access.buffer[i]:
        return draw_and_convert(access, out)
    access.source.position = i + 1
    out[0] = access.values[i]
    return False


cdef bint draw_and_convert(Access *access, rv_value *out) noexcept nogil:
    cdef rv_source *source = access.source
    cdef int64_t work_left
    if draw(access, out):
        return True
    if source.position == 1:
        # No look at Ctrl-C may run Python code while the position is false.
        work_left, source.work_left = source.work_left, RV_BUFFERED
        memcpy(access.words, access.buffer, sizeof(access.words))
        source.position = 0
        access.law.fill(access.law, source, access.values, RV_BUFFERED)
        source.position, source.work_left = 1, work_left
        access.known = RV_BUFFERED
    return False


cdef bint fill(Access *access, rv_value *out, size_t n) noexcept nogil:
    if access.holder[0] != this_thread():
        return lock_and_fill(access, out, n, PyGILState_GetThisThreadState() == NULL)
    access.source.watchers += 1
    if n == 1:
        out[0] = access.law.draw(access.law, access.source)
    elif n:
        access.law.fill(access.law, access.source, out, n)
    access.source.watchers -= 1
    return access.source.failed and keep_error(access)


cdef bint lock_and_fill(Access *access, rv_value *out, size_t n, bint in_worker) noexcept with gil:
    cdef Guard guard = <Guard>access.guard
    cdef PyObject *kind
    cdef PyObject *value
    cdef PyObject *traceback
    # Numba goes on with a parallel loop while an earlier iteration's exception is set.
    PyErr_Fetch(&kind, &value, &traceback)
    try:
        # The holder may be waiting for this very worker.
        if in_worker and guard.holder and guard.spans_call:
            raise RuntimeError(IN_PARALLEL)
        guard.take_without_deadlock()
        guard.spans_call = False
        failed = fill(access, out, n)
        guard.give()
        return failed
    except BaseException as error:
        keep(error)
        return True
    finally:
        PyErr_Restore(kind, value, traceback)


cdef bint keep_error(Access *access) noexcept with gil:
    cdef Stream stream = (<Guard>access.guard).stream
    keep(stream.forget_failure())
    return True
