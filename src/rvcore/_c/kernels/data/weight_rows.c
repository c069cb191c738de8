/* One choice from each row of a matrix of weights. A row is read once, so no table would pay. */
#include "kernels/elements/rows.h"

/* (weights, rows, length): the first row that has a bad weight or no finite, positive sum, or -1.
 */
static rv_value first_bad_row(rv_source *source, const rv_value *p) {
    (void)source;
    const double *weights = p[0].pointer;
    const size_t length = p[2].word;
    for (int64_t row = 0; row < p[1].integer; row++, weights += length) {
        double total = 0, least = 0;
        for (size_t j = 0; j < length; j++)
            total += weights[j], least = rv_at_most(least, weights[j]);
        if (!(total >= 0x1p-900 && total <= DBL_MAX && least == 0))
            return (rv_value){.integer = row};
    }
    return (rv_value){.integer = -1};
}

RV_EXPORT_ROUTINE(first_bad_weight_row, "Dii>i", first_bad_row);

/* For each level inside (0, 1), the first column in that order at which its row's running share
 * reaches it. A level within rounding of a step counts as on it. Counting the sums that fall short
 * needs no branch, and never lands on a weight of 0. */
static void choose(const rv_prepared *law, rv_source *source, const double *levels,
                   const double *unused, rv_value *out, size_t n) {
    (void)unused;
    const double *matrix = law->constants[0].pointer;
    const int64_t *order = law->constants[1].pointer;
    const size_t length = law->constants[2].word, stride = law->constants[3].word;
    for (size_t i = 0; i < n; i++) {
        const double *weights = matrix + out[i].word * stride;
        double total = 0, sum = 0;
        for (size_t j = 0; j < length; j++)
            total += weights[order[j]];
        const double target = rv_at_least(levels[i] * total * (1 - 0x1p-50), 0x1p-1074);
        size_t short_of = 0;
        for (size_t j = 0; j + 1 < length; j++)
            short_of += (sum += weights[order[j]]) < target;
        out[i].integer = order[short_of];
    }
    rv_account(source, length * n);
}

/* (weights, order, a row's length, the same or else 0 if one row serves all) */
static void prepare(rv_prepared *law, const rv_value *p) {
    memcpy(law->constants, p, 4 * sizeof *p);
    law->fill = rv_fill_by_inversion;
    law->invert = choose;
}

static const rv_kernel choice = {.prepare = prepare};
RV_EXPORT(choice_by_row, "DIii>w", choice);
