/* The loop behind every kernel of attempts with scalar parameters.
 *
 * With r variates still to make, r attempts can all be used. So no word is read that a run of
 * single draws would not read, and a fill may be split anywhere. */
#include "frame/review.h"
#include "frame/selection.h"

/* Below this a vector pass costs more than it saves. */
#define SHORTEST_PASS 4

/* Reruns the unsure attempts, closes the gaps left by rejected ones, and counts the rest. */
RV_INLINE size_t settle(const rv_attempts *attempts, const rv_prepared *law, const uint64_t *words,
                        const uint64_t *verdicts, uint64_t seen, rv_value *out, size_t n) {
    size_t kept = 0;
    for (size_t start = 0; start < n; start += RV_MASK_BITS) {
        size_t count = rv_fewer(RV_MASK_BITS, n - start);
        uint64_t unsure = seen & RV_UNSURE ? rv_mask(verdicts + start, count, RV_UNSURE) : 0;
        uint64_t rejected = seen & RV_REJECTED ? rv_mask(verdicts + start, count, RV_REJECTED) : 0;
        for (rejected &= ~unsure; unsure; unsure &= unsure - 1) {
            size_t bit = rv_lowest_bit(unsure), i = start + bit;
            rejected |= attempts->exact(law, words + attempts->words * i, out + i) << bit;
        }
        if (rejected || kept < start)
            kept += rv_compress(out + kept, out + start, count, ~rejected);
        else
            kept += count;
    }
    return kept;
}

void rv_fill_attempts(const rv_attempts *attempts, const rv_prepared *law, rv_source *source,
                      rv_value *out, size_t n) {
    _Alignas(64) uint64_t words[RV_MAX_WORDS * RV_BLOCK], verdicts[RV_BLOCK];
    size_t done = 0;
    while (n - done >= SHORTEST_PASS && !source->failed) {
        size_t count = rv_fewer(RV_BLOCK, n - done);
        rv_words(source, words, attempts->words * count);
        uint64_t seen = attempts->pass(law, words, out + done, verdicts, count);
        if (seen & RV_UNSURE && attempts->review)
            seen = (seen & RV_REJECTED) | rv_review(attempts, law, NULL, words, verdicts, count);
        done += seen ? settle(attempts, law, words, verdicts, seen, out + done, count) : count;
    }
    for (; done < n && !source->failed; done++)
        out[done] = law->draw(law, source);
}
