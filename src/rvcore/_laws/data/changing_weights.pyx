"""Weights that can be changed and drawn from, each in O(log n).

A spin lock guards the tree, since compiled code uses it without the GIL. Nothing waits, allocates
or runs Python while it holds that.
"""

cimport cython
cimport numpy as cnp
from cpython.number cimport PyIndex_Check, PyNumber_AsSsize_t
from libc.math cimport INFINITY, fabs

from rvcore._driver.dispatch cimport isa
from rvcore._driver.prepared cimport Prepared
from rvcore._driver.native cimport rv_refuse, rv_source, rv_try_lock, rv_unlock, rv_value

import numpy as np

from rvcore._arguments.checks import non_negative

cnp.import_array()


cdef extern from "kernels/parts/sum_tree.h" nogil:
    void rv_tree_build(double *tree, size_t leaves)
    void rv_tree_set(double *tree, size_t leaves, size_t i, double weight)
    size_t rv_tree_find(const double *tree, size_t leaves, uint64_t word)


# Draws between two chances for other threads to change a weight.
cdef enum:
    BATCH = 256


@cython.final
cdef class _Tree:
    """Apart from the law, so that the law's kernel can own it without a reference cycle."""

    def __cinit__(self):
        self.filler.apply = draw_indices
        self.filler.owner = <void *>self
        self.lock.is_atomic = True
        self.adopt(np.zeros(2), 0, False)

    cdef void take(self) noexcept nogil:
        while not rv_try_lock(&self.lock):
            continue

    cdef void adopt(self, cnp.ndarray array, Py_ssize_t length, bint copies) noexcept:
        self.take()
        if copies:
            self.copy_into(array, cnp.PyArray_SIZE(array) // 2)
        self.nodes = <double *>cnp.PyArray_DATA(array)
        self.leaves, self.length = cnp.PyArray_SIZE(array) // 2, length
        rv_tree_build(self.nodes, self.leaves)
        self.changes += 1
        rv_unlock(&self.lock)
        self.array = array

    cdef void copy_into(self, cnp.ndarray array, Py_ssize_t start) noexcept:
        cdef double *place = <double *>cnp.PyArray_DATA(array) + start
        cdef Py_ssize_t i
        self.take()
        for i in range(min(self.length, cnp.PyArray_SIZE(array) - start)):
            place[i] = self.nodes[self.leaves + i]
        rv_unlock(&self.lock)

    cdef double total(self) noexcept nogil:
        self.take()
        cdef double total = self.nodes[1]
        rv_unlock(&self.lock)
        return total

    cdef double weight_at(self, Py_ssize_t i) noexcept nogil:
        """-1 if there is no such weight."""
        self.take()
        cdef double weight = self.nodes[self.leaves + i] if 0 <= i < self.length else -1
        rv_unlock(&self.lock)
        return weight

    cdef bint set(self, Py_ssize_t i, double weight) noexcept nogil:
        """Whether there is such a leaf, and the total stays finite. If not, nothing changes."""
        cdef double before
        self.take()
        cdef bint is_set = 0 <= i < self.leaves
        if is_set:
            before = self.nodes[self.leaves + i]
            rv_tree_set(self.nodes, self.leaves, i, weight)
            is_set = self.nodes[1] < INFINITY
            if not is_set:
                rv_tree_set(self.nodes, self.leaves, i, before)
        self.changes += is_set
        rv_unlock(&self.lock)
        return is_set

    cdef Py_ssize_t place_of(self, index) except -1:
        if not PyIndex_Check(index):
            raise TypeError(f"index must be an integer, got {index!r}")
        cdef Py_ssize_t i = PyNumber_AsSsize_t(index, IndexError)
        if not -self.length <= i < self.length:
            raise IndexError(f"index must lie within the {self.length} weights, got {i}")
        return i + self.length if i < 0 else i


cdef class ChangingWeights:
    """The compiled part of DynamicDiscrete."""

    def __cinit__(self):
        self.tree = _Tree()

    def _load(self, nodes, Py_ssize_t length):
        """Starts again from the result of `sum_tree_leaves`."""
        self.tree.adopt(np.array(nodes, np.float64), length, False)

    def _new_kernel(self):
        cdef Prepared kernel = Prepared("delegated_integers", <size_t>&self.tree.filler)
        kernel.referents.append(self.tree)
        return kernel

    @property
    def _changes(self):
        return self.tree.changes

    @property
    def weights(self):
        """A copy of the current weights."""
        weights = np.zeros(self.tree.length)
        self.tree.copy_into(weights, 0)
        return weights

    @property
    def total(self):
        """The sum of the current weights."""
        return self.tree.total()

    def append(self, weight):
        """Adds the value ``len(self)``, with this weight."""
        cdef double checked = checked_weight(weight)
        while self.tree.length == self.tree.leaves:
            larger = np.zeros(4 * self.tree.leaves)
            # Another thread may have grown the tree during the allocation.
            if len(larger) > 2 * self.tree.leaves:
                self.tree.adopt(larger, self.tree.length, True)
        set_or_refuse(self.tree, self.tree.length, checked)
        self.tree.length += 1

    def __len__(self):
        return self.tree.length

    def __iter__(self):
        return iter(self.weights.tolist())

    def __getitem__(self, index):
        return self.tree.weight_at(self.tree.place_of(index))

    def __setitem__(self, index, weight):
        cdef double checked = checked_weight(weight)
        set_or_refuse(self.tree, self.tree.place_of(index), checked)

    def __delitem__(self, index):
        raise TypeError(f"a weight cannot be deleted: set weight {index!r} to 0 instead")


cdef inline int set_or_refuse(_Tree tree, Py_ssize_t i, double weight) except -1:
    if not tree.set(i, weight):
        raise ValueError(f"weight must keep the total finite, got {weight!r}")
    return 0


cdef inline double checked_weight(weight) except -1:
    cdef double number
    if isinstance(weight, float) or type(weight) is int and 0 <= weight < 1e300:
        number = weight
        if 0 <= number < INFINITY:
            return fabs(number)
    return non_negative("weight", weight)


cdef void draw_indices(const rv_function *filler, rv_source *source, rv_value *out,
                       size_t n) noexcept nogil:
    cdef size_t done = 0, count
    while done < n and not source.failed:
        count = min(n - done, <size_t>BATCH)
        draw_batch(<_Tree>filler.owner, source, out + done, count)
        done += count


cdef inline void draw_batch(_Tree tree, rv_source *source, rv_value *out, size_t n) noexcept nogil:
    cdef size_t i
    cdef bint has_weight = tree.total() > 0
    if has_weight:
        if n == 1:
            out[0].word = isa.word(source)
        else:
            isa.words(source, <uint64_t *>out, n)
        tree.take()
        # Asked again, since reading words may have run a signal handler.
        has_weight = tree.nodes[1] > 0
        for i in range(n if has_weight else 0):
            out[i].word = rv_tree_find(tree.nodes, tree.leaves, out[i].word)
        rv_unlock(&tree.lock)
    if not has_weight:
        rv_refuse(source, "weights must have a positive entry to draw from, got none", 0, 0, 0)
