/* Plays the chain until it is absorbed: Neuts and Pagano, "Generating random variates from a
 * distribution of phase type" (1981).
 *
 * A visit reads two words. One picks both a phase j and whether the visit is the last, as the
 * outcome 2 j or 2 j + 1, and the other is the stay. Each variate takes at least one visit, so a
 * block makes no more visits than variates are missing, and a fill splits anywhere. */
#include "kernels/parts/alias.h"
#include "kernels/parts/ziggurat.h"

typedef struct {
    /* An alias table for each outcome, of the next. After a last visit it is that of the first. */
    const uint64_t *cells;
    uint64_t bits;
    const double *stays;
} jumps_constants;

/* (alias cells, the bits of each table, the phases' mean stays) */
RV_INLINE jumps_constants jumps_setup(const rv_value *p) {
    return (jumps_constants){p[0].pointer, p[1].word, p[2].pointer};
}

static void jumps_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const jumps_constants c = *RV_CONSTANTS(jumps, law);
    _Alignas(64) uint64_t words[2 * RV_BLOCK];
    uint64_t outcome = 1;
    double time = 0;
    source->watchers++;
    for (size_t done = 0; done < n && !source->failed;) {
        const size_t visits = rv_fewer(RV_BLOCK, n - done);
        if (visits > 1)
            rv_words(source, words, 2 * visits);
        else
            words[0] = rv_word(source), words[1] = rv_word(source);
        for (size_t i = 0; i < visits; i++) {
            rv_trial trial = {.exact = true};
            outcome = rv_alias(c.cells + (outcome << c.bits), c.bits, words[2 * i]);
            time += c.stays[outcome / 2] * rv_exponential(words[2 * i + 1], &trial);
            out[done].real = time;
            done += outcome & 1;
            time = rv_from_bits(rv_to_bits(time) & ((outcome & 1) - 1));
        }
    }
    source->watchers--;
}

RV_FILLED(jumps);
RV_EXPORT(phase_type, "IiD>d", jumps);
