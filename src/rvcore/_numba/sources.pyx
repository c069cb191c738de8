"""The generators of compiled code: Python's, those made there, and each thread's own."""

from cpython.object cimport PyObject
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from rvcore._bits.keyed cimport KeyedWords, keyed_uniform, open_bare
from rvcore._driver.dispatch cimport find_export
from rvcore._driver.native cimport (
    bitgen_t,
    rv_export,
    rv_holds,
    rv_swap_size,
    rv_this_thread,
    rv_try_lock,
    rv_unlock,
    rv_value,
)
from rvcore._driver.reader cimport Reader, bitgen_of
from rvcore._drop_in.reading cimport reader_of
from rvcore._numba.failures cimport keep

import os
from time import sleep

from rvcore._drop_in.generator import Generator, default_rng
from rvcore._simulation.keyed import KeyedStream


cdef extern from * nogil:
    """
    #include "frame/thread_local.h"
    static RV_THREAD_LOCAL rv_source rv_own_source;
    """
    rv_source rv_own_source


# The members of a Generator in compiled code, after its meminfo. A Local has only the first.
cdef struct Members:
    rv_source *source
    PyObject *generator
    PyObject *bit_generator
    bitgen_t *bitgen


cdef const rv_export *BY_KEY = find_export("seed_by_key")
cdef const rv_export *BY_INTEGER = find_export("seed_by_integer")
# The Generator that each Local has moved to, by address.
cdef dict homes = {}
# Threads that never call `seed` take their states from this stream, by their turn.
cdef rv_keyed entropy
cdef size_t turn = 0

LOCAL_BYTES = sizeof(Local)


cdef int open_generator(generator, Members *members) except -1:
    if not isinstance(generator, Generator):
        raise TypeError(f"expected an rvcore Generator, got {generator!r}")
    cdef Reader reader = reader_of(generator)
    reader.source.lock.is_atomic = True
    bit_generator = generator._bit_generator
    members.source, members.bitgen = &reader.source, bitgen_of(bit_generator)
    members.generator, members.bit_generator = <PyObject *>generator, <PyObject *>bit_generator
    return 0


cdef int open_local(Local *local, rv_value *p) noexcept nogil:
    """(is on the stack, first key or seed, second key, parts, step, the stream's five words)"""
    open_bare(&local.source)
    local.source.lock.is_atomic, local.moved, local.is_on_stack = True, NULL, p[0].integer
    if local.is_on_stack:
        local.source.lock.holder, local.source.lock.depth = rv_this_thread(), 1
    local.first, local.second = p[1].integer, p[2].integer
    local.parts, local.step = p[3].integer, p[4].integer
    if local.parts:
        memcpy(&local.keyed, p + 5, sizeof(rv_keyed))
        p[0].pointer = &local.keyed
        BY_KEY.routine(&local.source, p)
    else:
        BY_INTEGER.routine(&local.source, p + 1)
    return 0


cdef void close_local(Local *local, size_t size, void *unused) noexcept nogil:
    if local.moved != NULL:
        with gil:
            del homes[<size_t>local]


cdef object adopted(Local *local):
    """A Generator at its position, which the two share from now on."""
    cdef rv_source *source = &local.source
    cdef KeyedWords words
    if local.moved == NULL and local.is_on_stack and not rv_holds(&source.lock):
        raise RuntimeError(SHARED)
    if local.moved == NULL:
        if local.parts:
            words = KeyedWords()
            words.keyed = local.keyed
            generator = Generator(words._engine(local.first, local.second, local.parts, local.step))
        else:
            generator = default_rng(<uint64_t>local.first)
        while not rv_try_lock(&source.lock):
            sleep(0)
        if local.moved == NULL:
            homes[<size_t>local] = generator
            local.moved = &reader_of(generator).source
            memcpy(local.moved, source, <char *>&source.foreign_next - <char *>source)
            local.moved.lock.is_atomic = True
            source.lock.depth = 1
        rv_unlock(&source.lock)
    return homes[<size_t>local]


cdef int adopt(Members *members) except -1:
    return open_generator(adopted(<Local *>members.source), members)


cdef bint adopt_or_keep(Members *members) noexcept with gil:
    try:
        return adopt(members)
    except BaseException as error:
        keep(error)
        return True


cdef int read_keyed(stream, rv_keyed *keyed) except -1:
    keyed[0] = (<KeyedWords?>stream).keyed
    return 0


cdef object keyed_stream(rv_keyed *keyed):
    secret = b"".join([int(word).to_bytes(8, "little") for word in keyed.secret])
    return KeyedStream(secret, bool(keyed.antithetic))


cdef rv_source *own_source() noexcept nogil:
    """What `rvcore.random` draws from in this thread."""
    cdef rv_source *source = &rv_own_source
    if not source.lock.depth:
        seed_from_entropy(source)
    return source


cdef void seed_from_entropy(rv_source *source) noexcept nogil:
    cdef rv_value p[5]
    p[0].pointer, p[1].word, p[2].word, p[3].word, p[4].word = &entropy, turn, 0, 1, 0
    while not rv_swap_size(&turn, p[1].word, p[1].word + 1):
        p[1].word = turn
    open_bare(source)
    source.lock.holder, source.lock.depth = rv_this_thread(), 1
    BY_KEY.routine(source, p)


def _renew():
    """As Numba does for its own, a forked child starts afresh even if it had been seeded."""
    cdef bytes fresh = os.urandom(sizeof(entropy.secret))
    memcpy(entropy.secret, <char *>fresh, sizeof(entropy.secret))
    seed_from_entropy(&rv_own_source)


_renew()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew)

SHARED = (
    "the threads of a parallel loop cannot share one Generator: give each iteration its own, as "
    "with rng = keyed.generator(i) for keyed = rv.Streams(seed).keyed(name)"
)
ADDRESSES = {
    "rvcore_open_generator": <size_t>&open_generator,
    "rvcore_open_local": <size_t>&open_local,
    "rvcore_close_local": <size_t>&close_local,
    "rvcore_adopt": <size_t>&adopt,
    "rvcore_adopt_or_keep": <size_t>&adopt_or_keep,
    "rvcore_read_keyed": <size_t>&read_keyed,
    "rvcore_keyed_stream": <size_t>&keyed_stream,
    "rvcore_keyed_uniform": <size_t><void *>keyed_uniform,
    "rvcore_own_source": <size_t>&own_source,
}
