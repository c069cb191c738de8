/* Words that depend on a key and on nothing before them, by Philox4x32-10: Salmon, Moraes, Dror and
 * Shaw, "Parallel random numbers: as easy as 1, 2, 3", SC11 (2011). Their values are frozen. */
#ifndef RV_KEYED_H
#define RV_KEYED_H

#include "words/uniform.h"

#define RV_PHILOX_ROUNDS 10

/* A KeyedStream. The secret's bytes are read as little-endian words. */
typedef struct {
    uint64_t secret[4], antithetic;
} rv_keyed;

typedef struct {
    uint64_t first, second;
} rv_philox_block;

/* Each 32-bit word sits in a 64-bit lane, where its product fits, and the rubbish above it is never
 * read. Of each pair in the result, the earlier word is on top. */
RV_INLINE rv_philox_block rv_philox(uint64_t low, uint64_t high, uint64_t key) {
    uint64_t x0 = low, x1 = low >> 32, x2 = high, x3 = high >> 32;
    RV_UNROLL
    for (uint64_t round = 0; round < RV_PHILOX_ROUNDS; round++) {
        const uint64_t first = (uint64_t)(uint32_t)x0 * 0xD2511F53u;
        const uint64_t second = (uint64_t)(uint32_t)x2 * 0xCD9E8D57u;
        x0 = second >> 32 ^ x1 ^ (key + round * 0x9E3779B9u);
        x2 = first >> 32 ^ x3 ^ ((key >> 32) + round * 0xBB67AE85u);
        x1 = second, x3 = first;
    }
    return (rv_philox_block){x0 << 32 | (x1 & RV_LOW_HALF), x2 << 32 | (x3 & RV_LOW_HALF)};
}

/* What `random` uses at one step: Philox's key, and two words that are xored into its counter.
 * They take a SHA-256 to find, so recent ones are kept. A new cache is all zeros. */
typedef struct {
    uint64_t digest[3], secret[4];
    int64_t step, parts;
} rv_step_secret;

typedef struct {
    rv_step_secret recent[128];
} rv_step_cache;

/* The step's place in the cache. `parts` is 1 for single keys and 2 for pairs. */
RV_INLINE rv_step_secret *rv_place_of_step(rv_step_cache *cache, const rv_keyed *keyed,
                                           int64_t step, int64_t parts) {
    const uint64_t place = keyed->secret[0] + (uint64_t)step + 64 * (uint64_t)parts;
    return cache->recent + place % RV_LENGTH(cache->recent);
}

RV_INLINE bool rv_is_of_step(const rv_step_secret *known, const rv_keyed *keyed, int64_t step,
                             int64_t parts) {
    uint64_t difference = (uint64_t)((known->step ^ step) | (known->parts ^ parts));
    for (int j = 0; j < 4; j++)
        difference |= known->secret[j] ^ keyed->secret[j];
    return !difference;
}

RV_INLINE uint64_t rv_keyed_word(const rv_step_secret *at, uint64_t first, uint64_t second) {
    return rv_philox(first ^ at->digest[1], second ^ at->digest[2], at->digest[0]).first;
}

RV_INLINE double rv_keyed_uniform(const rv_keyed *keyed, uint64_t word) {
    return rv_odd_uniform(keyed->antithetic ? ~word : word);
}

#endif
