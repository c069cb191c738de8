/* Runs several vectors through a long formula side by side. One alone leaves the CPU waiting on its
 * chain of operations: Weibull variates take 1.5 times as long.
 *
 * gcc has no pragma for it, but it sizes a loop's step by the narrowest type in the loop. So the
 * loop folds its index into a narrow tally that nobody needs. It makes the code larger and slower
 * to compile, so a file asks for it by defining RV_LONG_FORMULAS before its includes. */
#ifndef RV_INTERLEAVE_H
#define RV_INTERLEAVE_H

#include "portable.h"

#if defined(RV_LONG_FORMULAS) && defined(__GNUC__) && !defined(__clang__)
#define RV_INTERLEAVES true
#else
#define RV_INTERLEAVES false
#endif

/* Four vectors for whole blocks, and two where the count is often small. */
typedef uint16_t rv_four_vectors;
typedef uint32_t rv_two_vectors;

RV_INLINE void rv_keep_tally(uint32_t tally) {
    if (RV_INTERLEAVES) {
        volatile uint32_t kept = tally;
        (void)kept;
    }
}

#endif
