/* Sums of weights, in an order that is the same on every machine. */
#include "frame/kernel.h"

#define PARTS 16

/* (weights, n): their total, or NaN if one is negative or NaN. */
static rv_value total(rv_source *source, const rv_value *p) {
    (void)source;
    const double *weights = p[0].pointer;
    const size_t n = p[1].word, whole = n - n % PARTS;
    double parts[PARTS] = {0}, sum = 0;
    for (size_t i = 0; i < whole; i += PARTS)
        for (size_t j = 0; j < PARTS; j++)
            parts[j] += weights[i + j] >= 0 ? weights[i + j] : (double)NAN;
    for (size_t i = whole; i < n; i++)
        sum += weights[i] >= 0 ? weights[i] : (double)NAN;
    for (size_t j = 0; whole && j < PARTS; j++)
        sum += parts[j];
    return (rv_value){.real = sum};
}

RV_EXPORT_ROUTINE(total_weight, "Di>d", total);

/* (weights, n, cumulative): running sums scaled to end at exactly 1. The rounding of each sum is
 * carried along (Knuth's two-sum), so it does not build up in a long table. */
static rv_value accumulate(rv_source *source, const rv_value *p) {
    (void)source;
    const double *weights = p[0].pointer;
    const size_t n = p[1].word;
    double *cumulative = p[2].pointer, sum = 0, lost = 0, highest = 0;
    for (size_t i = 0; i < n; i++) {
        double next = sum + weights[i], taken = next - sum;
        lost += (sum - (next - taken)) + (weights[i] - taken);
        sum = next;
        cumulative[i] = highest = rv_at_least(sum + lost, highest);
    }
    for (size_t i = 0; i < n; i++)
        cumulative[i] /= highest;
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(accumulate_weights, "DiD>i", accumulate);

/* (a, its length, b, its length, sums): adds their convolution, in the order of a. */
static rv_value convolve(rv_source *source, const rv_value *p) {
    const double *a = p[0].pointer, *RV_RESTRICT b = p[2].pointer;
    double *RV_RESTRICT sums = p[4].pointer;
    const size_t length = p[3].word;
    for (size_t i = 0; i < p[1].word && !source->failed; i++) {
        const double weight = a[i];
        for (size_t j = 0; j < (weight > 0 ? length : 0); j++)
            sums[i + j] += weight * b[j];
        rv_account(source, length / 4);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(convolve, "DiDiD>i", convolve);
