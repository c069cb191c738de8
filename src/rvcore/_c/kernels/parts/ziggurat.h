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

RV_INLINE double rv_half_normal(uint64_t word, rv_trial *t) { return fabs(rv_normal(word, t)); }

/* Never zero. */
RV_INLINE double rv_exponential(uint64_t word, rv_trial *t) {
    int64_t layer = rv_layer(word);
    if (rv_rare(t, layer >= RV_EXPONENTIAL_LAYERS))
        return rv_exponential_edge(word);
    double place = rv_from_bits((word & RV_MANTISSA) | RV_ONE_BITS) - (1 - 0x1p-53);
    return place * rv_exponential_ziggurat.widths[layer];
}

#endif
