/* The distribution function of any curve. */
#include <stdlib.h>

#include "curves/curve.h"

void *rv_scratch(rv_source *source, size_t n) {
    rv_account(source, 32 + 4 * n);
    void *room = source->failed ? NULL : malloc((n + 1) * sizeof(double));
    if (!room && !source->failed)
        rv_refuse(source, "there is no memory for {:.0f} more values", (double)n, 0, 0);
    return room;
}

/* Users put levels such as 0.5 and 0.1 right on a step, where rounding must not decide. So a tail
 * within its own error of a simple fraction becomes that fraction. */
#define SNAP 0x1p-46
#define DENOMINATOR (0x1p20 * 9 * 625 * 7)

static void snap(rv_chance *RV_RESTRICT below, rv_chance *RV_RESTRICT above, size_t n) {
    for (size_t i = 0; i < n; i++) {
        const bool lower = below[i] <= above[i];
        const double tail = lower ? below[i] : above[i], rest = lower ? above[i] : below[i];
        const double parts = floor(fma(tail, DENOMINATOR, 0.5)), fraction = parts / DENOMINATOR;
        const double binary = rv_from_bits((rv_to_bits(tail) + (1 << 20)) >> 21 << 21);
        const bool is_fraction = fabs(fraction - tail) < SNAP * tail;
        const bool is_binary = fabs(binary - tail) < SNAP * tail;
        const double near = is_fraction ? fraction : is_binary ? binary : tail;
        const double far = is_fraction ? (DENOMINATOR - parts) / DENOMINATOR
                           : is_binary ? 1 - binary
                                       : rest;
        below[i] = lower ? near : far;
        above[i] = lower ? far : near;
    }
}

static void tails_from_masses(const rv_prepared *law, rv_batch batch, const double *x,
                              rv_chance *below, rv_chance *above) {
    const size_t n = batch.n;
    double *cuts = rv_scratch(batch.source, 5 * n);
    if (!cuts)
        return;
    rv_chance *masses = cuts + 3 * n;
    for (size_t i = 0; i < n; i++)
        cuts[i] = -RV_INFINITY, cuts[n + i] = x[i], cuts[2 * n + i] = RV_INFINITY;
    law->curve->masses(law, batch, cuts, 2, masses);
    /* The larger has gathered rounding that the smaller is free of. */
    for (size_t i = 0; i < n && !batch.source->failed; i++) {
        const rv_chance left = masses[i], right = masses[n + i];
        below[i] = left <= right ? left : 1 - rv_at_least(right, 0);
        above[i] = left <= right ? 1 - rv_at_least(left, 0) : right;
    }
    free(cuts);
}

void rv_tails(const rv_prepared *law, rv_batch batch, const double *x, rv_chance *below,
              rv_chance *above) {
    (law->curve->tails ? law->curve->tails : tails_from_masses)(law, batch, x, below, above);
    rv_account(batch.source, 64 * batch.n);
    if ((law->traits & (RV_ATOMS | RV_EXACT_STEPS)) == RV_ATOMS && !batch.source->failed)
        snap(below, above, batch.n);
}
