/* Words as uniforms. */
#ifndef RV_UNIFORM_H
#define RV_UNIFORM_H

#include "math/bits.h"

/* The top 53 bits, on [0, 1). Here 1 - u is exact. */
RV_INLINE double rv_uniform(uint64_t word) {
#if defined(__AVX2__) && !defined(__AVX512DQ__)
    /* The same value without the conversion, which AVX2 has no instruction for. */
    return rv_from_bits(word >> 12 | RV_ONE_BITS) - rv_from_bits(RV_ONE_BITS - (word >> 11 & 1));
#else
    return (double)(int64_t)(word >> 11) * 0x1p-53;
#endif
}

/* The same uniform, with its one zero moved inside (0, 1). */
RV_INLINE double rv_open_uniform(uint64_t word) { return rv_at_least(rv_uniform(word), 0x1p-54); }

/* The top 52 bits as an odd multiple of 2^-53: inside (0, 1) and symmetric about 1/2, which it
 * never equals. The low 12 bits of the word stay free for other uses. */
RV_INLINE double rv_odd_uniform(uint64_t word) {
    return rv_from_bits(word >> 12 | RV_ONE_BITS) - (1 - 0x1p-53);
}

#endif
