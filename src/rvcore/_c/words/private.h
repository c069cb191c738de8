/* Private words, which let a variate of any cost take a fixed number from its stream.
 *
 * They are some given words, and then as many as are wanted from SplitMix64, seeded by the first:
 * Steele, Lea and Flood, "Fast splittable pseudorandom number generators", OOPSLA (2014).
 * If the first word is mirrored, as an antithetic stream's is, so are all that follow from it. */
#ifndef RV_PRIVATE_H
#define RV_PRIVATE_H

#include "words/source.h"

#define RV_GOLDEN UINT64_C(0x9e3779b97f4a7c15)

typedef struct {
    const uint64_t *given;
    size_t left;
    /* A part's first word may be its whole's, so the depth of nesting enters the seed. */
    uint64_t counter, depth;
    bool mirrored;
} rv_private;

/* What a source was reading before it was diverted. */
typedef struct {
    uint64_t (*next)(void *state);
    void *state;
    size_t position;
} rv_diversion;

#define rv_private_word RV_PER_ISA(rv_private_word)
uint64_t rv_private_word(void *private_words);

RV_INLINE uint64_t rv_split_mix(uint64_t z) {
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}

/* The top 53 bits k become 2^53 - k, which leaves every word as likely as before. */
RV_INLINE uint64_t rv_mirrored(uint64_t word) { return ~word + (UINT64_C(1) << 11); }

/* A foreign generator's lock is let go while a user's function runs, so other threads could meet
 * its source diverted. No named stream has one. */
RV_INLINE bool rv_can_divert(const rv_source *source) {
    return !source->foreign_next || source->foreign_next == rv_private_word;
}

/* `given` has `count` words, at least one. Those of a whole block are seeded apart from those of
 * its first variate. */
RV_INLINE rv_private rv_private_of(const rv_source *source, const uint64_t *given, size_t count,
                                   bool for_block) {
    const rv_private *outer =
        source->foreign_next == rv_private_word ? source->foreign_state : NULL;
    const uint64_t depth = outer ? outer->depth + 1 : 1, other = rv_mirrored(*given);
    const uint64_t salt = rv_split_mix(2 * depth + for_block);
    const bool mirrored = other < *given;
    return (rv_private){given, count, rv_split_mix((mirrored ? other : *given) ^ salt), depth,
                        mirrored};
}

RV_INLINE rv_diversion rv_divert(rv_source *source, rv_private *words) {
    const rv_diversion before = {source->foreign_next, source->foreign_state, source->position};
    source->foreign_next = rv_private_word;
    source->foreign_state = words;
    source->position = RV_BUFFERED;
    return before;
}

RV_INLINE void rv_end_diversion(rv_source *source, rv_diversion before) {
    source->foreign_next = before.next;
    source->foreign_state = before.state;
    source->position = before.position;
}

#endif
