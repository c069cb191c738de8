"""Weights that can be changed and drawn from, each in O(log n).

The GIL guards the tree: a draw takes it for as long as it reads.
"""

cimport cython
cimport numpy as cnp
from cpython.number cimport PyIndex_Check, PyNumber_AsSsize_t
from libc.math cimport INFINITY, fabs
from libc.stdint cimport uint64_t

from rvcore._driver.dispatch cimport isa
from rvcore._driver.kernel cimport Kernel
from rvcore._driver.native cimport rv_function, rv_refuse, rv_source, rv_value

import numpy as np

from rvcore._arguments.checks import non_negative

cnp.import_array()


cdef extern from "kernels/parts/sum_tree.h" nogil:
    void rv_tree_build(double *tree, size_t leaves)
    void rv_tree_set(double *tree, size_t leaves, size_t i, double weight)
    size_t rv_tree_find(const double *tree, size_t leaves, uint64_t word)


# Draws between two chances for other threads to run.
cdef enum:
    BATCH = 16384


@cython.final
cdef class _Tree:
    """Apart from the law, so that the law's kernel can own it without a reference cycle."""

    cdef cnp.ndarray array
    cdef double *nodes
    cdef Py_ssize_t leaves, length
    cdef uint64_t changes
    cdef rv_function filler

    def __cinit__(self):
        self.filler.apply = draw_indices
        self.filler.owner = <void *>self
        self.adopt(np.zeros(2), 0)

    cdef void adopt(self, cnp.ndarray array, Py_ssize_t length) noexcept:
        self.nodes = <double *>cnp.PyArray_DATA(array)
        self.leaves, self.length = cnp.PyArray_SIZE(array) // 2, length
        rv_tree_build(self.nodes, self.leaves)
        self.changes += 1
        self.array = array

    cdef cnp.ndarray copy_into(self, cnp.ndarray array, Py_ssize_t start):
        """NumPy's own copy would release the GIL."""
        cdef double *place = <double *>cnp.PyArray_DATA(array) + start
        cdef Py_ssize_t i
        for i in range(min(self.length, cnp.PyArray_SIZE(array) - start)):
            place[i] = self.nodes[self.leaves + i]
        return array

    cdef int make_room(self) except -1:
        cdef Py_ssize_t leaves
        while self.length == self.leaves:
            leaves = 2 * self.leaves
            larger = np.zeros(2 * leaves)
            # Another thread may have grown the tree during the allocation.
            if leaves > self.leaves:
                self.adopt(self.copy_into(larger, leaves), self.length)
        return 0

    cdef int set(self, Py_ssize_t i, double weight) except -1:
        cdef double before = self.nodes[self.leaves + i]
        rv_tree_set(self.nodes, self.leaves, i, weight)
        if self.nodes[1] == INFINITY:
            rv_tree_set(self.nodes, self.leaves, i, before)
            raise ValueError(f"weight must keep the total finite, got {weight!r}")
        self.changes += 1
        return 0

    cdef Py_ssize_t place_of(self, index) except -1:
        if not PyIndex_Check(index):
            raise TypeError(f"index must be an integer, got {index!r}")
        cdef Py_ssize_t i = PyNumber_AsSsize_t(index, IndexError)
        if not -self.length <= i < self.length:
            raise IndexError(f"index must lie within the {self.length} weights, got {i}")
        return i + self.length if i < 0 else i


cdef class ChangingWeights:
    """The compiled part of DynamicDiscrete."""

    cdef _Tree tree

    def __cinit__(self):
        self.tree = _Tree()

    def _load(self, nodes, Py_ssize_t length):
        """Starts again from the result of `sum_tree_leaves`."""
        self.tree.adopt(np.array(nodes, np.float64), length)

    def _new_kernel(self):
        cdef Kernel kernel = Kernel("delegated_integers", <size_t>&self.tree.filler)
        kernel.referents.append(self.tree)
        return kernel

    @property
    def _changes(self):
        return self.tree.changes

    @property
    def weights(self):
        """A copy of the current weights."""
        return self.tree.copy_into(np.zeros(self.tree.length), 0)

    @property
    def total(self):
        """The sum of the current weights."""
        return self.tree.nodes[1]

    def append(self, weight):
        """Adds the value ``len(self)``, with this weight."""
        cdef double checked = checked_weight(weight)
        self.tree.make_room()
        self.tree.set(self.tree.length, checked)
        self.tree.length += 1

    def __len__(self):
        return self.tree.length

    def __iter__(self):
        return iter(self.weights.tolist())

    def __getitem__(self, index):
        cdef Py_ssize_t i = self.tree.place_of(index)
        return self.tree.nodes[self.tree.leaves + i]

    def __setitem__(self, index, weight):
        cdef double checked = checked_weight(weight)
        self.tree.set(self.tree.place_of(index), checked)

    def __delitem__(self, index):
        raise TypeError(f"a weight cannot be deleted: set weight {index!r} to 0 instead")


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
        with gil:
            draw_batch(<_Tree>filler.owner, source, out + done, count)
        done += count


cdef inline void draw_batch(_Tree tree, rv_source *source, rv_value *out, size_t n) noexcept:
    cdef size_t i
    if tree.nodes[1] > 0:
        isa.words(source, <uint64_t *>out, n)
    # Asked again, since reading words may have run a signal handler.
    if not tree.nodes[1] > 0:
        rv_refuse(source, "weights must have a positive entry to draw from, got none", 0, 0, 0)
        return
    for i in range(n):
        out[i].word = rv_tree_find(tree.nodes, tree.leaves, out[i].word)
