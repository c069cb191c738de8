/* A draw from an alias table in integers.
 * Walker, "An efficient method for generating discrete random variables with general
 * distributions", ACM TOMS 3 (1977). */
#ifndef RV_ALIAS_H
#define RV_ALIAS_H

#include "math/bits.h"

/* The table has 2^bits cells, bits >= 1. The word's top bits pick a cell. The cell gives its own
 * index if the other bits, read as a signed number, exceed its threshold, and else the alias that
 * is in its low bits. */
RV_INLINE uint64_t rv_alias(const uint64_t *cells, uint64_t bits, uint64_t word) {
    uint64_t own = word >> (64 - bits), cell = cells[own], alias_mask = (UINT64_C(1) << bits) - 1;
    return (int64_t)(word << bits) > (int64_t)cell ? own : cell & alias_mask;
}

/* A cell that keeps `mass`, in units of 2^-63 of the whole table. It cannot keep all of its share,
 * so a full cell is its own alias. */
RV_INLINE uint64_t rv_alias_cell(uint64_t mass, uint64_t alias, uint64_t bits) {
    return RV_SIGN_BIT - ((2 * mass + 1) << bits) + alias;
}

#endif
