"""Generator.choice. Without `p`, a few items of a huge population cost only as much as the few."""

cimport numpy as cnp

from rvcore._driver.native cimport rv_export, rv_value
from rvcore._driver.output cimport allocate, shape_of
from rvcore._driver.routine cimport at, call, whole
from rvcore._drop_in.integers cimport draw_below
from rvcore._drop_in.reading cimport FEW, Rule, heed_labels, read_few, reader_of
from rvcore._drop_in.cores cimport Routine, count_possible, pick, sums_to_one

import math
import operator

import numpy as np
from numpy.lib.array_utils import normalize_axis_index

from rvcore._arguments import checks as _checks
from rvcore._arguments import entries as _entries
from rvcore._numerics import weights

cnp.import_array()

cdef rv_export PICK
PICK.routine = <Routine>pick
cdef Rule CHANCES = Rule("p", "non-negative", 0)


cdef object probabilities(p, population):
    try:
        checked = _checks.real_vector("p", p)
    except TypeError as error:
        # NumPy's type for text in p.
        raise ValueError(str(error)) from None
    if len(checked) != population:
        raise ValueError(f"a and p must have the same size, got {population} and {len(checked)}")
    precision = getattr(p, "dtype", None)
    is_real = isinstance(precision, np.dtype) and precision.kind == "f"
    if not sums_to_one(<double *>cnp.PyArray_DATA(checked), population,
                       precision.itemsize if is_real else 8):
        raise ValueError(f"p must sum to 1, got {weights.total_weight('p', checked)}")
    return checked


cdef int require_enough(population, draws, const double *chances) except -1:
    if draws > population:
        raise ValueError(
            f"size must be at most the population, {population}, when replace is False, got {draws}"
        )
    if chances != NULL and draws > count_possible(chances, population):
        raise ValueError(
            "size must be at most the number of non-zero entries in p, "
            f"{count_possible(chances, population)}, when replace is False, got {draws}"
        )
    return 0


cdef int fill_indices(Reader reader, int64_t *chosen, int64_t draws, int64_t population,
                      const double *chances, bint replace, bint shuffle) except -1:
    cdef int64_t work = draws if chances == NULL else draws + population
    if not call(&PICK, reader, [at(chosen), whole(draws), whole(population), at(chances),
                                whole(replace), whole(shuffle)], work).integer:
        raise MemoryError
    return 0


cdef int fill_subset(Reader reader, int64_t *chosen, int64_t draws, int64_t population,
                     bint shuffle) except -1:
    return fill_indices(reader, chosen, draws, population, NULL, False, shuffle)


cdef object draw_indices(Reader reader, int64_t population, size, draws, bint replace, p,
                         bint shuffle):
    cdef rv_value few[FEW]
    cdef const double *chances = NULL
    cdef int64_t one = 0
    if size is None and p is None and replace:
        return draw_below(reader, population)
    if p is not None:
        chances = &few[0].real
        if not (read_few(CHANCES, p, few) == population and sums_to_one(chances, population, 8)):
            p = probabilities(p, population)
            chances = <double *>cnp.PyArray_DATA(p)
    if draws and not replace:
        require_enough(population, draws, chances)
    if size is None:
        fill_indices(reader, &one, 1, population, chances, replace, shuffle)
        return one
    cdef cnp.ndarray chosen = allocate(size, cnp.NPY_INT64)
    fill_indices(reader, <int64_t *>cnp.PyArray_DATA(chosen), draws, population, chances, replace,
                 shuffle)
    return chosen


cdef object population_of(a):
    try:
        population = operator.index(a.item() if isinstance(a, cnp.ndarray) else a)
    except TypeError:
        raise ValueError(f"a must be a sequence or an integer, got {a!r}") from None
    if population > _checks.INT64_MAX:
        raise OverflowError(f"a must be at most {_checks.INT64_MAX}, got {population}")
    return population


cdef int heed_population(a, p) except -1:
    if isinstance(a, cnp.ndarray):
        _entries.unmasked("a", a)
    if p is not None and getattr(a, "ndim", 1) == 1:
        heed_labels(("a", "p"), (a, p))
    return 0


cdef object choose(Reader reader, a, size, replace, p, axis, shuffle):
    cdef cnp.ndarray items = None
    cdef int along = 0
    if type(a) is not int:
        if not (cnp.PyArray_CheckExact(a) or type(a) is list):
            heed_population(a, p)
        items = cnp.PyArray_FROM_OF(a, cnp.NPY_ARRAY_ENSUREARRAY)
    if items is None or cnp.PyArray_NDIM(items) == 0:
        items, population = None, population_of(a)
    else:
        if not (type(axis) is int and axis == 0):
            along = normalize_axis_index(axis, cnp.PyArray_NDIM(items))
        population = cnp.PyArray_DIM(items, along)
    if size is None:
        draws = 1
    else:
        draws = size if type(size) is int and size >= 0 else math.prod(shape_of(size))
    if population <= 0 and draws:
        raise ValueError(f"a must be positive or not empty, unless size is 0, got {a!r}")
    index = draw_indices(reader, population, size, draws, replace, p, shuffle)
    if items is None:
        return index
    if cnp.PyArray_NDIM(items) == 1:
        if size is None:
            return (<object>items)[index]
        if cnp.PyArray_NDIM(index) == 0:
            return items.take([index]).reshape(())
    return items.take(index, along)


cdef class ChoiceMethods:
    def choice(self, a, size=None, replace=True, p=None, axis=0, shuffle=True):
        """Items of `a` along `axis`, or of ``range(a)``, with probabilities `p` or else equal ones.

        Without replacement and `p`, ``shuffle=False`` saves time but leaves the order uneven.
        """
        return choose(reader_of(self), a, size, replace, p, axis, shuffle)
