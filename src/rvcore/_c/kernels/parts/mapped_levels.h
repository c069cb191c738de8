/* Kernels that hand another law's `invert` an increasing function of one uniform:
 *
 *     RV_INLINE rv_level name_level(const name_constants *c, rv_level level)
 *
 * The constants start with an rv_inner, named `inner`. */
#ifndef RV_MAPPED_LEVELS_H
#define RV_MAPPED_LEVELS_H

#include "frame/inversion.h"

/* The other law, and the lowest and highest values to let through. */
typedef struct {
    const rv_prepared *law;
    bool integer;
    rv_value lowest, highest;
} rv_inner;

RV_INLINE rv_inner rv_inner_setup(const rv_value *p) {
    return (rv_inner){p[0].pointer, p[1].integer != 0, p[2], p[3]};
}

/* Keeps a computed level inside (0, 1). */
RV_INLINE rv_level rv_open_level(double below, double above) {
    return (rv_level){rv_clamp(below, 0x1p-1074, 1 - 0x1p-53),
                      rv_clamp(above, 0x1p-1074, 1 - 0x1p-53), false};
}

RV_INLINE void rv_inner_invert(rv_inner inner, rv_source *source, const double *below,
                               const double *above, rv_value *out, size_t n) {
    inner.law->invert(inner.law, source, below, above, out, n);
    if (inner.integer)
        for (size_t i = 0; i < n; i++) {
            int64_t k = out[i].integer;
            k = k < inner.lowest.integer ? inner.lowest.integer : k;
            out[i].integer = k > inner.highest.integer ? inner.highest.integer : k;
        }
    else
        for (size_t i = 0; i < n; i++)
            out[i].real = rv_clamp(out[i].real, inner.lowest.real, inner.highest.real);
}

/* Without given levels, name_run draws them. */
#define RV_MAPPED_LEVELS(name)                                                                     \
    RV_INLINE void name##_run(const rv_prepared *law, rv_source *source, bool given,               \
                              const double *left, const double *right, rv_value *out, size_t n) {  \
        const name##_constants c = *RV_CONSTANTS(name, law);                                       \
        _Alignas(64) double below[RV_BLOCK], above[RV_BLOCK];                                      \
        _Alignas(64) uint64_t words[RV_BLOCK];                                                     \
        for (size_t done = 0; done < n && !source->failed; done += RV_BLOCK) {                     \
            size_t count = rv_fewer(RV_BLOCK, n - done);                                           \
            if (!given)                                                                            \
                rv_words(source, words, count);                                                    \
            for (size_t i = 0; i < count; i++) {                                                   \
                rv_level level = given ? (rv_level){left[done + i], right[done + i], false}        \
                                       : rv_level_of(words[i]);                                    \
                level = name##_level(&c, level);                                                   \
                below[i] = level.below;                                                            \
                above[i] = level.above;                                                            \
            }                                                                                      \
            rv_inner_invert(c.inner, source, below, above, out + done, count);                     \
        }                                                                                          \
    }                                                                                              \
    static void name##_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {  \
        name##_run(law, source, false, NULL, NULL, out, n);                                        \
    }                                                                                              \
    static void name##_invert(const rv_prepared *law, rv_source *source, const double *below,      \
                              const double *above, rv_value *out, size_t n) {                      \
        name##_run(law, source, true, below, above, out, n);                                       \
    }                                                                                              \
    static rv_value name##_draw(const rv_prepared *law, rv_source *source) {                       \
        const name##_constants *c = RV_CONSTANTS(name, law);                                       \
        rv_level level = name##_level(c, rv_level_of(rv_word(source)));                            \
        rv_value x = {0};                                                                          \
        rv_inner_invert(c->inner, source, &level.below, &level.above, &x, 1);                      \
        return x;                                                                                  \
    }                                                                                              \
    RV_PREPARE(name, name##_invert)                                                                \
    static const rv_kernel name = {.prepare = name##_prepare}

#endif
