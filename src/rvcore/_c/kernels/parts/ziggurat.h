/* Standard normal and exponential variates, each from exactly one word.
 *
 * McFarland, "A modified ziggurat algorithm for generating exponentially and normally distributed
 * pseudorandom numbers", J. Stat. Comput. Simul. 86 (2016). The layers lie wholly under the
 * density, so the common case needs one table entry and no test. */
#ifndef RV_ZIGGURAT_H
#define RV_ZIGGURAT_H

#include "frame/attempts.h"

#define RV_ZIGGURAT_BITS 10
#define RV_ZIGGURAT_CELLS (1 << RV_ZIGGURAT_BITS)
#define RV_NORMAL_LAYERS 1021
#define RV_EXPONENTIAL_LAYERS 1020

/* Edge 0 is the tail. Edge i is what the layers leave between widths[i] and widths[i - 1]. */
typedef struct {
    double widths[RV_ZIGGURAT_CELLS];
    /* An alias table of the edges' areas. */
    uint64_t edges[RV_ZIGGURAT_CELLS];
    /* How far the curve can be from its chord, in the edge's box scaled to the unit square. */
    float bulges[RV_ZIGGURAT_CELLS];
} rv_ziggurat;

extern const rv_ziggurat rv_normal_ziggurat, rv_exponential_ziggurat;

#define rv_normal_edge RV_PER_ISA(rv_normal_edge)
#define rv_exponential_edge RV_PER_ISA(rv_exponential_edge)

double rv_normal_edge(uint64_t word);
double rv_exponential_edge(uint64_t word);

/* The top bits of a word pick the layer, and the low 52 the place in it. */
RV_INLINE int64_t rv_layer(uint64_t word) { return (int64_t)(word >> (64 - RV_ZIGGURAT_BITS)); }

/* Never zero. */
RV_INLINE double rv_normal(uint64_t word, rv_trial *t) {
    int64_t layer = rv_layer(word);
    if (rv_rare(t, layer >= RV_NORMAL_LAYERS))
        return rv_normal_edge(word);
    /* An odd multiple of 2^-52 inside (-1, 1). */
    double place = rv_from_bits((word & RV_MANTISSA) | rv_to_bits(2)) - 3 + 0x1p-52;
    return place * rv_normal_ziggurat.widths[layer];
}

/* Never zero. */
RV_INLINE double rv_exponential(uint64_t word, rv_trial *t) {
    int64_t layer = rv_layer(word);
    if (rv_rare(t, layer >= RV_EXPONENTIAL_LAYERS))
        return rv_exponential_edge(word);
    double place = rv_from_bits((word & RV_MANTISSA) | RV_ONE_BITS) - (1 - 0x1p-53);
    return place * rv_exponential_ziggurat.widths[layer];
}

#define rv_look_up_normals RV_PER_ISA(rv_look_up_normals)
#define rv_look_up_exponentials RV_PER_ISA(rv_look_up_exponentials)

/* The bits of rv_normal, or of rv_exponential, for each of up to RV_BLOCK words. */
void rv_look_up_normals(const uint64_t *words, uint64_t *variates, size_t n);
void rv_look_up_exponentials(const uint64_t *words, uint64_t *variates, size_t n);

/* A kernel whose attempt is a function of one `standard` variate, `normal` or `exponential`:
 *
 *     RV_INLINE double name_of(const name_constants *c, double variate, rv_trial *t)
 *
 * Its passes look a whole block up first, which is faster than reading the table as they go. */
#define RV_FROM_ZIGGURAT(name, kind, standard, parameters)                                         \
    RV_INLINE rv_##kind##_variate name##_attempt(const name##_constants *c, const uint64_t *w,     \
                                                 rv_trial *t) {                                    \
        return name##_of(c, rv_##standard(w[0], t), t);                                            \
    }                                                                                              \
    typedef name##_constants name##_found_constants;                                               \
    RV_INLINE name##_constants name##_found_setup(const rv_value *p) { return name##_setup(p); }   \
    RV_INLINE rv_##kind##_variate name##_found_attempt(const name##_constants *c,                  \
                                                       const uint64_t *w, rv_trial *t) {           \
        return name##_of(c, rv_from_bits(w[0]), t);                                                \
    }                                                                                              \
    RV_FIXED_PASS(name##_found, kind, 1)                                                           \
    RV_VARYING_PASS(name##_found, kind, 1, parameters)                                             \
    static uint64_t name##_pass(const rv_prepared *law, const uint64_t *w, rv_value *out,          \
                                uint64_t *verdicts, size_t n) {                                    \
        _Alignas(64) uint64_t variates[RV_BLOCK];                                                  \
        rv_look_up_##standard##s(w, variates, n);                                                  \
        return name##_found_pass(law, variates, out, verdicts, n);                                 \
    }                                                                                              \
    static uint64_t name##_varying_pass(const rv_value *const *columns, const uint64_t *w,         \
                                        rv_value *out, uint64_t *verdicts, size_t n) {             \
        _Alignas(64) uint64_t variates[RV_BLOCK];                                                  \
        rv_look_up_##standard##s(w, variates, n);                                                  \
        return name##_found_varying_pass(columns, variates, out, verdicts, n);                     \
    }                                                                                              \
    RV_KERNEL_OF_PASSES(name, kind, 1, parameters, NULL, NULL, NULL)

#endif
