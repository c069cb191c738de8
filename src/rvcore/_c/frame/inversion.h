/* Kernels that turn one uniform into a variate by an increasing function:
 *
 *     RV_INLINE double name_quantile(const name_constants *c, rv_level level, rv_trial *t)
 *
 * The same function serves sampling and rv_prepared's `invert`, and so `ppf` and `isf`. */
#ifndef RV_INVERSION_H
#define RV_INVERSION_H

#include "frame/attempts.h"
#include "math/log.h"

/* The probabilities on either side of a quantile. Both are positive; the smaller is accurate. */
typedef struct {
    double below, above;
    /* Both are exact and at least 2^-54, as when they come from a word. */
    bool exact;
} rv_level;

RV_INLINE rv_level rv_level_of(uint64_t word) {
    double u = rv_open_uniform(word);
    /* 1 - 2^-54 is not a double: keep it below 1. */
    rv_level level = {u, rv_at_most(1 - u, 1 - 0x1p-53), true};
    return level;
}

RV_INLINE rv_level rv_mirrored(rv_level level) {
    rv_level mirrored = {level.above, level.below, level.exact};
    return mirrored;
}

RV_INLINE double rv_log_below(rv_level level) {
    if (level.exact)
        return rv_log_finite(level.below);
    double lost = ((1 - level.below) - level.above) / rv_at_least(level.below, 0.5);
    double logarithm = rv_log_plus(level.below, level.below > 0.5 ? lost : 0);
    /* A level that was kept under 1 would swamp so small a tail. */
    return level.above < 0x1p-70 ? -level.above : logarithm;
}

RV_INLINE double rv_log_above(rv_level level) { return rv_log_below(rv_mirrored(level)); }

/* A symmetric law finds its distance from the median by the smaller tail, which is accurate. */
RV_INLINE double rv_smaller_tail(rv_level level) { return rv_at_most(level.below, level.above); }

#define RV_INVERSION(name, kind, parameters)                                                       \
    RV_INLINE rv_##kind##_variate name##_attempt(const name##_constants *c, const uint64_t *w,     \
                                                 rv_trial *t) {                                    \
        return name##_quantile(c, rv_level_of(w[0]), t);                                           \
    }                                                                                              \
    RV_INVERTER(name, kind)                                                                        \
    RV_ATTEMPTS_WITH_INVERTER(name, kind, 1, parameters, name##_invert)

#define RV_INVERTER(name, kind)                                                                    \
    RV_INLINE uint64_t name##_invert_one(const name##_constants *c, double below, double above,    \
                                         bool exact, double low, double high, rv_value *out) {     \
        rv_level level = {below, above, false};                                                    \
        rv_trial trial = {exact, false, 0};                                                        \
        out->kind = rv_confine_##kind(name##_quantile(c, level, &trial), low, high);               \
        return trial.verdict;                                                                      \
    }                                                                                              \
    static void name##_invert(const rv_prepared *law, rv_source *source,                           \
                              const double *RV_RESTRICT below, const double *RV_RESTRICT above,    \
                              rv_value *RV_RESTRICT out, size_t n) {                               \
        (void)source;                                                                              \
        const name##_constants c = *RV_CONSTANTS(name, law);                                       \
        const double low = law->low, high = law->high;                                             \
        for (size_t start = 0; start < n; start += RV_BLOCK) {                                     \
            size_t end = rv_fewer(n, start + RV_BLOCK);                                            \
            uint64_t unsure[RV_BLOCK], seen = 0;                                                   \
            RV_INDEPENDENT                                                                         \
            for (size_t i = start; i < end; i++)                                                   \
                seen |= unsure[i - start] =                                                        \
                    name##_invert_one(&c, below[i], above[i], false, low, high, out + i);          \
            for (size_t i = start; seen && i < end; i++)                                           \
                if (unsure[i - start])                                                             \
                    name##_invert_one(&c, below[i], above[i], true, low, high, out + i);           \
        }                                                                                          \
    }

#endif
