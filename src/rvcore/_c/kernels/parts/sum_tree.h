/* Weights that change between draws, each change and each draw in O(log n).
 * Wong and Easton, "An efficient method for weighted sampling without replacement", SIAM J.
 * Comput. 9 (1980).
 *
 * Weight i is tree[leaves + i], where `leaves` is a power of two, and tree[j] is the sum of
 * tree[2 j] and tree[2 j + 1]. A sum is always made anew from its two parts, so none drifts. */
#ifndef RV_SUM_TREE_H
#define RV_SUM_TREE_H

#include "words/uniform.h"

RV_INLINE void rv_tree_build(double *tree, size_t leaves) {
    for (size_t j = leaves - 1; j > 0; j--)
        tree[j] = tree[2 * j] + tree[2 * j + 1];
}

RV_INLINE void rv_tree_set(double *tree, size_t leaves, size_t i, double weight) {
    size_t j = leaves + i;
    for (tree[j] = weight; j > 1; j /= 2)
        tree[j / 2] = weight += tree[j ^ 1];
}

/* For a positive total. Whatever the rounding, it never finds a weight of zero. */
RV_INLINE size_t rv_tree_find(const double *tree, size_t leaves, uint64_t word) {
    /* A subnormal total would leave the product only a few digits. */
    const double unit = tree[1] < 0x1p-900 ? 0x1p200 : 1;
    double x = rv_uniform(word) * (tree[1] * unit);
    size_t j = 1;
    while (j < leaves) {
        double left = tree[2 * j] * unit;
        size_t right = (x >= left) & (tree[2 * j + 1] > 0);
        x -= rv_from_bits(rv_to_bits(left) & (0 - (uint64_t)right));
        j = 2 * j + right;
    }
    return j - leaves;
}

#endif
