/* Quick functions with few digits, for single draws. No variate is made of them: they only predict
 * a count or a verdict, and the full formula decides wherever their error could matter. */
#ifndef RV_ROUGH_H
#define RV_ROUGH_H

#include "math/bits.h"
#include "math/coefficients.h"

typedef struct {
    /* 2^(j / 64), log(1 + j / 128) and 1 / (j + 1). */
    double powers[64], logs[128], reciprocals[128];
    /* Intercepts and slopes, 32 to each octave from 2^-10 to 1. */
    double lines[320][2];
    /* 2^15 P(X < k), rounded down, for Poisson means of j / 32. The ends are -1 and 2^15 - 1. */
    int16_t poisson[330][17];
} rv_rough_tables;

extern const rv_rough_tables rv_rough;

/* A result that was predicted. It stands if it is further from the next one than its margin. */
typedef struct {
    int64_t count;
    double distance, margin;
} rv_guess;

#define RV_NO_GUESS ((rv_guess){0, 0, 1})

RV_INLINE rv_guess rv_sure_guess(int64_t count) { return (rv_guess){count, 1, 0}; }

RV_INLINE bool rv_is_sure(rv_guess guess) { return RV_LIKELY(guess.distance > guess.margin); }

/* The whole part of an x from 0 to 2^51. */
RV_INLINE rv_guess rv_guess_floor(double x, double margin) {
    const double whole = floor(x);
    return (rv_guess){rv_small_integer(whole), 0.5 - fabs(x - whole - 0.5), margin};
}

/* Within 2^-52 of the word's uniform, and not above it. */
RV_INLINE double rv_rough_uniform(uint64_t word) {
    return rv_from_bits(word >> 12 | RV_ONE_BITS) - 1;
}

/* For |x| up to 700. The relative error is under 3e-8, and under |x|^3 / 5 but for rounding. */
RV_INLINE double rv_rough_exp(double x) {
    const double rounded = fma(x, 64 * RV_LOG2_E, RV_ROUNDER);
    const double r = fma(rounded - RV_ROUNDER, -RV_LN2 / 64, x);
    const uint64_t steps = rv_to_bits(rounded);
    const double power = rv_from_bits(rv_to_bits(rv_rough.powers[steps & 63]) + (steps >> 6 << 52));
    return fma(power * r, fma(r, 0.5, 1), power);
}

/* For 1 + x from 2^-53 to 2^53. The relative error is under 1e-10. */
RV_INLINE double rv_rough_log1p(double x) {
    const uint64_t cell = (rv_to_bits(1 + x) + (UINT64_C(1) << 44)) >> 45;
    const double centre = rv_from_bits(cell << 45), r = ((1 - centre) + x) / centre, square = r * r;
    const double base =
        fma((double)((int64_t)(cell >> 7) - 1023), RV_LN2, rv_rough.logs[cell & 127]);
    return fma(square, fma(square, -0.25, fma(r, 1 / 3.0, -0.5)), base + r);
}

#define RV_ROUGH_LEAST_TAIL 0x1p-10

/* The z that |Z| exceeds with a probability from there up to, but not including, 1. The error is
 * under 3e-5. */
RV_INLINE double rv_rough_half_normal(double above) {
    const double *line =
        rv_rough.lines[(rv_to_bits(above) >> 47) - (rv_to_bits(RV_ROUGH_LEAST_TAIL) >> 47)];
    return fma(line[1], above, line[0]);
}

#endif
