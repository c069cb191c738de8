"""The default engine as a NumPy bit generator."""

cimport numpy as cnp
from cpython.long cimport PyLong_AsUnsignedLongLongMask
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF
from libc.stdint cimport uint32_t, uint64_t

from rvcore._driver.dispatch cimport find_export
from rvcore._driver.prepared cimport Prepared
from rvcore._driver.native cimport rv_export
from rvcore._driver.routine cimport at, call, whole
from rvcore._driver.reader cimport Reader

import copy
import math
import operator
import sys
from collections.abc import Mapping

import numpy as np
from numpy.random import BitGenerator, SeedSequence
from numpy.random.bit_generator import SeedlessSeedSequence

from rvcore._arguments import checks as _checks
from rvcore._arguments.subclasses import takes_one_argument
from rvcore._bits import seeds as _seeds
from rvcore._bits.lock import EngineLock

cnp.import_array()

cdef enum:
    LANES = 8
    STATE_WORDS = 4 * LANES
    STATE_VERSION = 1

# Four words a lane, and the lane that is next comes first.
cdef struct State:
    uint64_t words[STATE_WORDS]
    bint antithetic

cdef str NAME = "Xoshiro256x8"
cdef object PERIOD = (<object>1 << 256) - 1
cdef size_t BASE_BYTES = BitGenerator.__basicsize__
cdef object numpys_lock = BitGenerator.lock.__get__
cdef Prepared WORDS = Prepared("bounded", 0, -1)
cdef const rv_export *EXPAND = find_export("expand_pool")
cdef const rv_export *SAVE = find_export("save_engine")
cdef const rv_export *LOAD = find_export("load_engine")
cdef const rv_export *JUMP = find_export("jump_engine")
cdef uint64_t jump_table[256 * 4]


class _ImportingName(str):
    """The engine's name. Unpickling it imports rvcore, and gives a plain str."""

    __slots__ = ()

    def __reduce__(self):
        return getattr, (Xoshiro256x8, "__name__")


cdef object IMPORTING_NAME = _ImportingName(NAME)
cdef object modules = sys.modules


class AntitheticSeedSequence(SeedSequence):
    """Seeds an engine whose uniforms are mirrored, and so do its children.

    Hosts such as Dask make their engines from a generator's seed sequence alone.
    """

    def __deepcopy__(self, memo):
        return AntitheticSeedSequence(**copy.deepcopy(self.state, memo))

    def __reduce__(self):
        # By way of an engine, so that the pickle has only public names.
        return getattr, (Xoshiro256x8(copy.deepcopy(self)), "seed_seq")


class Xoshiro256x8(BitGenerator):
    """Eight xoshiro256++ generators that take turns, one 64-bit word each.

    The lanes are seeded apart from one ``SeedSequence``, and each has period 2**256 - 1. The
    words are the same on every machine and in every release. Not for cryptography.

    Blackman and Vigna, "Scrambled linear pseudorandom number generators", ACM TOMS 47 (2021).

    Parameters
    ----------
    seed : None, int, sequence of ints or SeedSequence
        ``None`` takes fresh entropy from the operating system.

    Examples
    --------
    >>> engine = rv.Xoshiro256x8(1)
    >>> saved = engine.state
    >>> first = engine.random_raw()
    >>> engine.state = saved
    >>> engine.random_raw() == first
    True
    """

    __module__ = "rvcore"
    __slots__ = ("__weakref__", "_renews_at_fork", "_reader")

    def __init__(self, seed=None):
        cdef State state
        sequence = _seeds.seed_sequence(seed)
        expand_seed(sequence, &state)
        if has_dead_lane(&state):
            raise ValueError(f"seed {seed!r} gives a lane of zeros, which would never change")
        # Generators point into the reader, so a second __init__ must keep it.
        start(self, getattr(self, "_reader", None) or Reader(), sequence, &state)

    @classmethod
    def _around(cls, Reader reader not None):
        """Another handle on a running engine, without its seed."""
        engine = cls.__new__(cls)
        start(engine, reader, SeedlessSeedSequence(), NULL)
        return engine

    @property
    def state(self):
        """Plain data that restores the engine's position, in this release and in later ones."""
        cdef State state = saved(self)
        cdef uint64_t *w = state.words
        cdef int i
        lanes = [[w[i], w[i + 1], w[i + 2], w[i + 3]] for i in range(0, STATE_WORDS, 4)]
        contents = {"lanes": lanes, "antithetic": state.antithetic}
        # PyMC sends its workers just the state, and they look the name up in `numpy.random`.
        # Others get a true str, as some serialisers refuse a subclass.
        name = IMPORTING_NAME if "pymc" in modules else <object>NAME
        return {"bit_generator": name, "version": <int>STATE_VERSION, "state": contents}

    @state.setter
    def state(self, value):
        cdef State state
        read_state(value, &state)
        restore(self, &state)

    def random_raw(self, size=None, output=True):
        """The next word as an int, or the next words as a uint64 array."""
        words = WORDS.sample(<Reader?>self._reader, size)
        if not output:
            return None
        return PyLong_AsUnsignedLongLongMask(words) if size is None else words.view(np.uint64)

    def advance(self, n):
        """Skips `n` words, or goes back for a negative `n`, and returns this engine.

        A uniform, a normal and an exponential each take one word.

        >>> rv.Xoshiro256x8(1).advance(1000).random_raw() == rv.Xoshiro256x8(1).random_raw(1001)[-1]
        np.True_
        """
        rows, rest = divmod(_checks.integer("n", n, -math.inf, math.inf), <int>LANES)
        cdef Reader reader = self._reader
        cdef State state
        with self.lock:
            state = saved(self)
            jump(&state, rows)
            load(reader, &state)
            WORDS.sample(reader, rest)
        return self

    def jumped(self, jumps=1):
        """A new engine whose lanes are each ``jumps * 2**128`` steps ahead of this one's."""
        if type(jumps) is not int:
            jumps = _checks.integer("jumps", jumps, -math.inf, math.inf)
        cdef State state = saved(self)
        jump(&state, jumps << 128)
        # Seeded by its own state, so that its children repeat and are not this engine's.
        return sibling(self, SeedSequence(as_entropy(&state)), &state)

    def spawn(self, n_children):
        """New independent engines. Each call gives different ones, from any thread."""
        with self.lock:
            children = BitGenerator.spawn(self, n_children)
        cdef State state
        # A seed sequence of the user's own class cannot pass the mirroring on.
        if type(self.seed_seq) is not AntitheticSeedSequence and saved(self).antithetic:
            for child in children:
                state = saved(child)
                state.antithetic = True
                restore(child, &state)
        return children

    def _renew(self):
        # In place, so that samplers bound before the fork part ways too.
        self.lock._at_fork_reinit()
        Xoshiro256x8.__init__(self)

    def __reduce__(self):
        # The state tells whether it is antithetic.
        sequence = mirroring(self.seed_seq, False)
        if takes_one_argument(type(self)):
            return type(self), (sequence,), self.state
        return type(self), (), (self.state, sequence)

    def __copy__(self):
        cdef State state = saved(self)
        return sibling(self, self.seed_seq, &state)

    def __deepcopy__(self, memo):
        cdef State state = saved(self)
        return sibling(self, copy.deepcopy(self.seed_seq, memo), &state)

    def __setstate__(self, value):
        """Takes `state`, or that and a seed sequence, as NumPy's ``__getstate__`` pairs them."""
        cdef State state
        if not (isinstance(value, tuple) and len(value) == 2):
            self.state = value
            return
        read_state(value[0], &state)
        sequence = mirroring(_seeds.seed_sequence(value[1]), state.antithetic)
        start(self, getattr(self, "_reader", None) or Reader(), sequence, &state)


cdef int start(engine, Reader reader, sequence, const State *state) except -1:
    # NumPy's __init__ clears the C interface, which another thread may be drawing through.
    lock = EngineLock(reader)
    with lock:
        BitGenerator.__init__(engine, sequence)
        engine._reader, engine._renews_at_fork = reader, False
        reader.serve(engine)
        replace_numpys_lock(engine, lock)
        if state != NULL:
            load(reader, state)
    return 0


cdef int restore(engine, const State *state) except -1:
    """Loads a state, and keeps the seed sequence antithetic just if that is."""
    sequence = mirroring(engine.seed_seq, state.antithetic)
    if sequence is not engine.seed_seq:
        return start(engine, engine._reader, sequence, state)
    engine._renews_at_fork = False
    return load(engine._reader, state)


cdef object mirroring(sequence, bint antithetic):
    """The sequence itself, or a copy that is or is not antithetic."""
    if antithetic and type(sequence) is SeedSequence:
        return AntitheticSeedSequence(**sequence.state)
    if not antithetic and type(sequence) is AntitheticSeedSequence:
        return SeedSequence(**sequence.state)
    return sequence


cdef object sibling(engine, sequence, const State *state):
    """A new engine of the same class."""
    if takes_one_argument(type(engine)):
        other = type(engine)(sequence)
    else:
        other = type(engine)()
        Xoshiro256x8.__init__(other, sequence)
    restore(other, state)
    return other


cdef int replace_numpys_lock(engine, lock) except -1:
    """Cython code reads the lock from NumPy's own field, which Python cannot set."""
    cdef PyObject **fields = <PyObject **><void *>engine
    cdef size_t i
    theirs = numpys_lock(engine)
    for i in range(sizeof(PyObject) // sizeof(PyObject *), BASE_BYTES // sizeof(PyObject *)):
        if fields[i] == <PyObject *>theirs:
            Py_INCREF(lock)
            fields[i] = <PyObject *>lock
            Py_XDECREF(<PyObject *>theirs)
            return 0
    raise RuntimeError(f"the BitGenerator of NumPy {np.__version__} has no field for its lock")


cdef State saved(engine) except *:
    cdef State state
    state.antithetic = call(SAVE, <Reader?>engine._reader, [at(state.words)], 0).integer != 0
    return state


cdef int load(reader, const State *state) except -1:
    call(LOAD, <Reader?>reader, [at(state.words), whole(state.antithetic)], 0)
    return 0


cdef int jump(State *state, steps) except -1:
    cdef uint64_t bits[4]
    cdef int i
    if not jump_table[0]:
        find_export("tabulate_jumps").routine(NULL, [at(jump_table)])
    steps %= PERIOD
    for i in range(4):
        bits[i] = PyLong_AsUnsignedLongLongMask(steps >> 64 * i)
    JUMP.routine(NULL, [at(state.words), at(jump_table), at(bits)])
    return 0


cdef int expand_seed(sequence, State *state) except -1:
    """``sequence.generate_state(32, np.uint64)``, which NumPy works out in Python's integers."""
    state.antithetic = type(sequence) is AntitheticSeedSequence
    if type(sequence) is not SeedSequence and not state.antithetic:
        words = np.array(sequence.generate_state(<int>STATE_WORDS, np.uint64), np.uint64)
        state.words = words.reshape(<int>STATE_WORDS).tolist()
        return 0
    cdef cnp.ndarray pool = cnp.PyArray_FROM_OTF(sequence.pool, cnp.NPY_UINT32,
                                                 cnp.NPY_ARRAY_IN_ARRAY)
    EXPAND.routine(NULL, [at(cnp.PyArray_DATA(pool)), whole(len(pool)), at(state.words)])
    return 0


cdef object as_entropy(State *state):
    """The state's words as a SeedSequence reads a list of them: a high half of 0 is left out."""
    cdef uint32_t halves[2 * STATE_WORDS]
    cdef cnp.npy_intp count = 0
    cdef uint64_t word
    for word in state.words:
        halves[count], halves[count + 1] = <uint32_t>word, word >> 32
        count += 2 if word >> 32 else 1
    return cnp.PyArray_Copy(cnp.PyArray_SimpleNewFromData(1, &count, cnp.NPY_UINT32, halves))


cdef bint has_dead_lane(State *state) noexcept:
    cdef uint64_t *w = state.words
    cdef int i
    for i in range(0, STATE_WORDS, 4):
        if not (w[i] | w[i + 1] | w[i + 2] | w[i + 3]):
            return True
    return False


cdef bint read_lanes(lanes, State *state) except -1:
    cdef int count = 0
    cdef list listed = lanes if type(lanes) is list else list(lanes), words
    if len(listed) != LANES:
        return False
    for lane in listed:
        words = lane if type(lane) is list else list(lane)
        if len(words) != 4:
            return False
        for word in words:
            if type(word) is not int:
                word = operator.index(word)
            # A word's __index__ may have lengthened a list.
            if count == STATE_WORDS:
                return False
            state.words[count] = word
            count += 1
    return count == STATE_WORDS and not has_dead_lane(state)


cdef int read_state(value, State *state) except -1:
    if type(value) is not dict and not isinstance(value, Mapping):
        raise TypeError(f"state must be a dict, got {type(value).__name__}")
    if value.get("bit_generator") != NAME:
        raise ValueError(f"state must be for {NAME}, got one for {value.get('bit_generator')!r}")
    if value.get("version") != <int>STATE_VERSION:
        raise ValueError(
            f"state has format version {value.get('version')!r}, "
            f"but this release of rvcore reads version {<int>STATE_VERSION}"
        )
    try:
        is_sound = read_lanes(value["state"]["lanes"], state)
    except (LookupError, TypeError, ValueError, OverflowError):
        is_sound = False
    if not is_sound:
        raise ValueError(
            "state is corrupt: state['state']['lanes'] must be 8 lists of 4 integers "
            "from 0 to 2**64 - 1, and no list all zero"
        )
    antithetic = value["state"].get("antithetic", False)
    if not isinstance(antithetic, bool):
        raise ValueError(f"state is corrupt: antithetic must be True or False, got {antithetic!r}")
    state.antithetic = antithetic
    return 0
