/* A draw from an alias table in integers.
 * Walker, "An efficient method for generating discrete random variables with general
 * distributions", ACM TOMS 3 (1977). */
#ifndef RV_ALIAS_H
#define RV_ALIAS_H

#include "math/bits.h"

/* The table has 2^bits cells, bits >= 1. A cell is threshold << bits | alias, where the threshold
 * counts in units of 2^-63 of the whole table. The word's top bits pick the cell, and the next
 * 63 - bits are compared with its threshold. */
RV_INLINE uint64_t rv_alias(const uint64_t *cells, uint64_t bits, uint64_t word) {
    uint64_t own = word >> (64 - bits), cell = cells[own], alias_mask = (UINT64_C(1) << bits) - 1;
    uint64_t position = word << bits >> 1 | alias_mask;
    return (int64_t)position < (int64_t)cell ? own : cell & alias_mask;
}

#endif
