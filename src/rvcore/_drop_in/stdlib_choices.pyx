"""Random's methods for integers and sequences.

Each leaves unusual and bad arguments to the standard library's method, which draws through ours.
"""

from cpython.float cimport PyFloat_AS_DOUBLE, PyFloat_Check
from cpython.long cimport PyLong_CheckExact
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.math cimport INFINITY, NAN
from libc.stdint cimport int64_t

from rvcore._driver.native cimport rv_value
from rvcore._driver.reader cimport Reader, draw_one
from rvcore._drop_in.basic cimport RANDOM
from rvcore._drop_in.choice cimport fill_subset
from rvcore._drop_in.integers cimport draw_below, draw_bytes
from rvcore._drop_in.shuffle cimport detached, shuffle_list
from rvcore._drop_in.stdlib_base cimport plain_reader, read_integer

import random
from collections.abc import Sequence

cdef object Standard = random.Random
cdef object ONE = 1


cdef void *allocated(Py_ssize_t items) except NULL:
    cdef void *memory = PyMem_Malloc(8 * items + 1) if items < <int64_t>1 << 59 else NULL
    if memory == NULL:
        raise MemoryError
    return memory


cdef inline double plain_real(number) except? -1:
    """NaN for anything but a float or an int that a float holds exactly."""
    cdef int64_t k
    if PyFloat_Check(number):
        return PyFloat_AS_DOUBLE(number)
    if PyLong_CheckExact(number) and read_integer(number, &k) and k == <int64_t><double>k:
        return k
    return NAN


cdef inline double uniform(Reader reader) except -1:
    cdef rv_value u
    draw_one(reader, &RANDOM.law, &u)
    return u.real


cdef inline bint is_listed(items) noexcept:
    return type(items) is list or type(items) is tuple


cdef inline object item_at(items, Py_ssize_t place):
    return items[place] if is_listed(items) else items[<object>place]


cdef list by_weights(Reader reader, population, weights, Py_ssize_t k):
    """None unless the weights are plain numbers with a positive, finite total."""
    cdef Py_ssize_t _, i, n = len(weights), low, high, middle
    cdef double *totals = <double *>allocated(n)
    cdef double total = 0, level
    cdef list chosen = []
    try:
        for i in range(n):
            total += plain_real(weights[i])
            totals[i] = total
        if not 0 < total < INFINITY:
            return None
        for _ in range(k):
            level, low, high = uniform(reader) * total, 0, n - 1
            while low < high:
                middle = (low + high) // 2
                low, high = (low, middle) if level < totals[middle] else (middle + 1, high)
            chosen.append(item_at(population, low))
        return chosen
    finally:
        PyMem_Free(totals)


cdef list by_totals(Reader reader, population, totals, Py_ssize_t k):
    """Reads only the totals that a search visits, which is what callers prepare them for."""
    cdef Py_ssize_t _, n = len(totals), low, high, middle
    cdef double total = plain_real(totals[n - 1]), level
    cdef list chosen = []
    if not 0 < total < INFINITY:
        return None
    for _ in range(k):
        level, low, high = uniform(reader) * total, 0, n - 1
        while low < high:
            middle = (low + high) // 2
            low, high = (low, middle) if level < <double>totals[middle] else (middle + 1, high)
        chosen.append(item_at(population, low))
    return chosen


cdef class SequenceMethods:
    def randrange(self, start, stop=None, step=ONE):
        """A uniform item of ``range(start, stop, step)``, or of ``range(start)``."""
        cdef Reader reader = plain_reader(self)
        cdef int64_t first, end, stride, count
        if reader is not None and read_integer(start, &first):
            if stop is None:
                if first > 0 and step is ONE:
                    return draw_below(reader, first)
            elif read_integer(stop, &end) and read_integer(step, &stride) and stride:
                count = (end - first + stride - (1 if stride > 0 else -1)) // stride
                if count > 0:
                    return first + stride * draw_below(reader, count)
        return Standard.randrange(self, start, stop, step)

    def randint(self, a, b):
        """A uniform integer from `a` to `b`, both included."""
        cdef Reader reader = plain_reader(self)
        cdef int64_t low, high
        if reader is not None and read_integer(a, &low) and read_integer(b, &high) and low <= high:
            return low + draw_below(reader, high - low + 1)
        return Standard.randint(self, a, b)

    def randbytes(self, n):
        """`n` uniform bytes."""
        cdef Reader reader = plain_reader(self)
        if reader is not None and PyLong_CheckExact(n):
            return draw_bytes(reader, n)
        return Standard.randbytes(self, n)

    def choice(self, seq):
        """One item of a sequence that is not empty."""
        cdef Reader reader = plain_reader(self)
        cdef Py_ssize_t n = len(seq)
        if reader is None or not n:
            return Standard.choice(self, seq)
        return item_at(seq, draw_below(reader, n))

    def shuffle(self, x):
        """Reorders a mutable sequence in place."""
        cdef Reader reader = plain_reader(self)
        if reader is not None and type(x) is list:
            shuffle_list(reader, x)
        elif hasattr(x, "__array__"):
            # Swapping two views would copy one over the other.
            items = [detached(x, i) for i in range(len(x))]
            Standard.shuffle(self, items)
            for i, item in enumerate(items):
                x[i] = item
        else:
            Standard.shuffle(self, x)

    def sample(self, population, k, *, counts=None):
        """A list of `k` items from different places of a sequence, in random order.

        `counts` says how many times each item is in the population.
        """
        cdef Reader reader = plain_reader(self)
        cdef int64_t i, draws
        cdef int64_t *places
        if (
            reader is None
            or counts is not None
            or not (is_listed(population) or isinstance(population, Sequence))
            or not (read_integer(k, &draws) and 0 <= draws <= len(population))
        ):
            return Standard.sample(self, population, k, counts=counts)
        places = <int64_t *>allocated(draws)
        try:
            fill_subset(reader, places, draws, len(population), True)
            return [item_at(population, places[i]) for i in range(draws)]
        finally:
            PyMem_Free(places)

    def choices(self, population, weights=None, *, cum_weights=None, k=1):
        """A list of `k` items drawn with replacement, by their weights or else equally."""
        cdef Reader reader = plain_reader(self)
        cdef Py_ssize_t n = len(population)
        cdef int64_t _, draws
        cdef list chosen = None
        if reader is not None and n and read_integer(k, &draws):
            if weights is None and cum_weights is None:
                return [item_at(population, draw_below(reader, n)) for _ in range(draws)]
            if cum_weights is None and is_listed(weights) and len(weights) == n:
                chosen = by_weights(reader, population, weights, draws)
            elif weights is None and is_listed(cum_weights) and len(cum_weights) == n:
                chosen = by_totals(reader, population, cum_weights, draws)
        if chosen is None:
            return Standard.choices(self, population, weights, cum_weights=cum_weights, k=k)
        return chosen
