/* One lane of the engine.
 * Blackman and Vigna, "Scrambled linear pseudorandom number generators", ACM TOMS 47 (2021). */
#ifndef RV_XOSHIRO_H
#define RV_XOSHIRO_H

#include "words/source.h"

RV_INLINE uint64_t rv_rotate(uint64_t x, int left) { return x << left | x >> (64 - left); }

/* The lane's four words lie `stride` apart. */
RV_INLINE uint64_t rv_xoshiro_step(uint64_t *state, size_t stride) {
    uint64_t a = state[0], b = state[stride], c = state[2 * stride], d = state[3 * stride];
    state[0] = a ^ b ^ d;
    state[stride] = a ^ b ^ c;
    state[2 * stride] = a ^ c ^ b << 17;
    state[3 * stride] = rv_rotate(b ^ d, 45);
    return rv_rotate(a + d, 23) + a;
}

#endif
