/* A table of polynomial pieces, and how a level finds its value there. */
#ifndef RV_PIECE_TABLE_H
#define RV_PIECE_TABLE_H

#include "frame/inversion.h"
#include "kernels/parts/piece_fit.h"

/* The pieces end with one that starts at infinity. beyond[i] is the probability above the start of
 * piece i, which keeps its digits in the upper tail. The high bits of guide[j] are the piece at
 * level j / cells, and adding a level's fraction of the cell carries into them if the next piece
 * has started by then. Where several start within the cell, its bits are instead the complement of
 * that piece, in the high half, and of how many more to search. */
#define FRACTION_BITS 42

typedef struct {
    const double *pieces, *beyond;
    int64_t count;
    const int64_t *guide;
    double cells;
} rv_piece_table;

#define FIELDS ((int64_t)(sizeof(rv_piece) / sizeof(double)))
#define COLUMN(name) ((int64_t)(offsetof(rv_piece, name) / sizeof(double)))
#define FIELD(c, i, name) (c)->pieces[(i) * FIELDS + COLUMN(name)]

RV_INLINE rv_piece_table rv_piece_table_of(const rv_value *p) {
    return (rv_piece_table){p[0].pointer, p[1].pointer, p[2].integer, p[3].pointer,
                            (double)p[4].integer};
}

/* A piece, and the probability between its start and the level. */
typedef struct {
    int64_t piece;
    double into;
} rv_place;

RV_INLINE bool rv_starts_before(const rv_piece_table *c, int64_t i, double below, double above) {
    return below <= above ? FIELD(c, i, start) < below : c->beyond[i] > above;
}

/* From a crowded cell's entry. */
RV_COLD rv_place rv_search_pieces(rv_piece_table c, int64_t entry, double below, double above) {
    const int64_t first = ~entry >> 32, count = (~entry & (int64_t)RV_LOW_HALF) + 1;
    int64_t i = first;
    for (int64_t length = count; length > 1; length -= length / 2)
        i += rv_starts_before(&c, i + length / 2, below, above) ? length / 2 : 0;
    return (rv_place){i, below <= above ? below - FIELD(&c, i, start) : c.beyond[i] - above};
}

RV_INLINE int64_t rv_cell_of(const rv_piece_table *c, double below) {
    return rv_small_integer(floor(below * c->cells));
}

RV_INLINE rv_place rv_step_from(const rv_piece_table *c, int64_t i, double below) {
    i += FIELD(c, i + 1, start) < below ? 1 : 0;
    return (rv_place){i, below - FIELD(c, i, start)};
}

RV_INLINE rv_place rv_locate(const rv_piece_table *c, rv_level level, rv_trial *t) {
    int64_t i = c->guide[rv_cell_of(c, level.below)];
    if (rv_rare(t, i < 0))
        return rv_search_pieces(*c, i, level.below, level.above);
    return rv_step_from(c, i < 0 ? 0 : i >> FRACTION_BITS, level.below);
}

_Static_assert(RV_PIECE_DEGREE == 5, "the terms are written out");

RV_INLINE double rv_offset_at(const rv_piece_table *c, rv_place at, double highest) {
    int64_t i = at.piece;
    double s = rv_clamp(at.into * FIELD(c, i, inverse_mass), 0, highest);
    double sum = fma(s, FIELD(c, i, terms[4]), FIELD(c, i, terms[3]));
    sum = fma(s, fma(s, sum, FIELD(c, i, terms[2])), FIELD(c, i, terms[1]));
    return s * fma(s, sum, FIELD(c, i, terms[0]));
}

RV_INLINE double rv_real_at(const rv_piece_table *c, rv_place at) {
    return FIELD(c, at.piece, left) + rv_offset_at(c, at, 1);
}

#define RV_LAST_SHARE (1 - 0x1p-44)
#define RV_MOST_STEPS 0x1.fp62

/* A piece covers the integers above its left end, up to its right end. Adding the offset as an
 * integer keeps the low bits beyond 2^53. */
RV_INLINE int64_t rv_integer_at(const rv_piece_table *c, rv_place at) {
    double steps = -floor(-rv_clamp(rv_offset_at(c, at, RV_LAST_SHARE), 1, RV_MOST_STEPS));
    return (int64_t)((uint64_t)rv_integer(FIELD(c, at.piece, left)) + (uint64_t)rv_integer(steps));
}

/* A piece whose levels take the exact quantile. It gives a value that says so. */
RV_INLINE rv_piece rv_exact_piece(double start, bool integer) {
    return (rv_piece){start, 0, integer ? -0x1p63 : (double)NAN, {0}};
}

RV_INLINE bool rv_needs_exact(rv_value x, bool integer) {
    return integer ? x.integer == INT64_MIN + 1 : x.real != x.real;
}

#define rv_prepare_piece_table RV_PER_ISA(rv_prepare_piece_table)
#define rv_set_guide RV_PER_ISA(rv_set_guide)
#define rv_reals_of_words RV_PER_ISA(rv_reals_of_words)
#define rv_listed_of_words RV_PER_ISA(rv_listed_of_words)
#define rv_integers_of_words RV_PER_ISA(rv_integers_of_words)

/* `cells` is a power of 2 from 2^11, and the guide has one more entry. */
void rv_set_guide(const rv_piece *pieces, int64_t *guide, size_t cells);
/* From the arguments of rv_piece_table_of. */
void rv_prepare_piece_table(rv_prepared *law, const rv_value *p, bool integer);
/* For such a law, the variates of up to a block of words. Each tells whether it searched for a
 * piece and found an exact one. */
bool rv_reals_of_words(const rv_prepared *law, const uint64_t *words, rv_value *out, size_t n);
bool rv_integers_of_words(const rv_prepared *law, const uint64_t *words, rv_value *out, size_t n);
/* The same, if every piece is one integer. */
bool rv_listed_of_words(const rv_prepared *law, const uint64_t *words, rv_value *out, size_t n);

#endif
