/* The ziggurats' rare case: a variate from what the layers leave uncovered.
 *
 * McFarland reads further words here. We expand the 54 bits of the word that are still unused
 * instead, so that a normal or an exponential is one word wherever it is part of an attempt. */
#include "kernels/parts/ziggurat.h"
#include "kernels/parts/alias.h"
#include "math/exp.h"
#include "math/log.h"
#include "words/private.h"

RV_INLINE uint64_t expand(uint64_t *state) { return rv_split_mix(*state += RV_GOLDEN); }

RV_INLINE double next_uniform(uint64_t *state) { return rv_odd_uniform(expand(state)); }

RV_INLINE double height(bool normal, double x) {
    return rv_exp_moderate(normal ? -0.5 * x * x : -x);
}

/* In the unit square the curve stays within `bulge` of the line s + t = 1. Points are folded into
 * the triangle s + t < 1 + bulge, and only those near the line need the density. */
RV_INLINE double under_edge(const rv_ziggurat *table, bool normal, uint64_t edge, uint64_t *state) {
    double left = table->widths[edge], right = table->widths[edge - 1];
    double bulge = table->bulges[edge];
    for (;;) {
        double a = next_uniform(state), b = next_uniform(state);
        double s = (1 + bulge) * rv_at_most(a, b), t = (1 + bulge) * fabs(a - b);
        double x = fma(s, right - left, left);
        if (s + t < 1 - bulge)
            return x;
        double bottom = height(normal, right);
        if (s < 1 && fma(t, height(normal, left) - bottom, bottom) < height(normal, x))
            return x;
    }
}

RV_INLINE double half_normal_edge(uint64_t word) {
    uint64_t edge = rv_alias(rv_normal_ziggurat.edges, RV_ZIGGURAT_BITS, expand(&word));
    if (edge)
        return under_edge(&rv_normal_ziggurat, true, edge, &word);
    /* Marsaglia, "Generating a variable from the tail of the normal distribution" (1964). */
    for (double start = rv_normal_ziggurat.widths[0];;) {
        double excess = -rv_log_finite(next_uniform(&word)) / start;
        if (-2 * rv_log_finite(next_uniform(&word)) > excess * excess)
            return start + excess;
    }
}

double rv_normal_edge(uint64_t word) {
    return rv_flip_sign(half_normal_edge(word), word << RV_ZIGGURAT_BITS);
}

double rv_exponential_edge(uint64_t word) {
    uint64_t edge = rv_alias(rv_exponential_ziggurat.edges, RV_ZIGGURAT_BITS, expand(&word));
    if (edge)
        return under_edge(&rv_exponential_ziggurat, false, edge, &word);
    return rv_exponential_ziggurat.widths[0] - rv_log_finite(next_uniform(&word));
}

/* (whether it is the normal's): the address of the layers' widths, for code that inlines a draw. */
static rv_value widths(rv_source *source, const rv_value *p) {
    (void)source;
    return (rv_value){.word = (uintptr_t)(p[0].word ? rv_normal_ziggurat.widths
                                                    : rv_exponential_ziggurat.widths)};
}

RV_EXPORT_ROUTINE(ziggurat_widths, "i>i", widths);
