#ifndef RV_PICK_H
#define RV_PICK_H

#include "math/bits.h"

/* condition ? a : b, for a condition that is random. A single draw would mispredict the branch that
 * compilers make of that. */
RV_INLINE double rv_pick(bool condition, double a, double b) {
    const uint64_t mask = 0 - (uint64_t)condition;
    return rv_from_bits(rv_to_bits(b) ^ ((rv_to_bits(a) ^ rv_to_bits(b)) & mask));
}

#endif
