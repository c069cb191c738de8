/* Inversion by a table of polynomial pieces, which _laws/inversion/ builds. */
#include "frame/inversion.h"
#include "kernels/parts/pieces.h"

/* The pieces end with one that starts at infinity. beyond[i] is the probability above the start of
 * piece i, which keeps its digits in the upper tail. guide[j] is the piece at level j / cells, or
 * -1 where more than the next one starts within the cell. */
typedef struct {
    const double *pieces, *beyond;
    int64_t count;
    const int64_t *guide;
    double cells;
} table;

#define FIELDS ((int64_t)(sizeof(rv_piece) / sizeof(double)))
#define FIELD(c, i, name) (c)->pieces[(i) * FIELDS + (int64_t)(offsetof(rv_piece, name) / 8)]

RV_INLINE table table_setup(const rv_value *p) {
    return (table){p[0].pointer, p[1].pointer, p[2].integer, p[3].pointer, (double)p[4].integer};
}

/* A piece, and the probability between its start and the level. */
typedef struct {
    int64_t piece;
    double into;
} place;

RV_COLD place search(table c, double below, double above) {
    int64_t i = 0;
    for (int64_t length = c.count; length > 1; length -= length / 2) {
        int64_t middle = i + length / 2;
        bool starts_before =
            below <= above ? FIELD(&c, middle, start) < below : c.beyond[middle] > above;
        i = starts_before ? middle : i;
    }
    return (place){i, below <= above ? below - FIELD(&c, i, start) : c.beyond[i] - above};
}

RV_INLINE place locate(const table *c, rv_level level, rv_trial *t) {
    int64_t i = c->guide[rv_small_integer(floor(level.below * c->cells))];
    if (rv_rare(t, i < 0))
        return search(*c, level.below, level.above);
    i = i < 0 ? 0 : i;
    i += FIELD(c, i + 1, start) < level.below ? 1 : 0;
    return (place){i, level.below - FIELD(c, i, start)};
}

RV_INLINE double offset_at(const table *c, place at, double highest) {
    int64_t i = at.piece;
    double s = rv_clamp(at.into * FIELD(c, i, inverse_mass), 0, highest);
    double sum = fma(s, FIELD(c, i, terms[4]), FIELD(c, i, terms[3]));
    sum = fma(s, fma(s, sum, FIELD(c, i, terms[2])), FIELD(c, i, terms[1]));
    return s * fma(s, sum, FIELD(c, i, terms[0]));
}

RV_INLINE double reals_quantile(const table *c, rv_level level, rv_trial *t) {
    place at = locate(c, level, t);
    return FIELD(c, at.piece, left) + offset_at(c, at, 1);
}

RV_SETUP(reals, table);
RV_INVERSION(reals, real, 0);

static void named_prepare(rv_law *law, const rv_value *p) {
    reals.prepare(law, p);
    law->method = "polynomial";
}

static const rv_kernel named = {named_prepare, NULL};
RV_EXPORT(polynomial_inversion, "DDiIi>d", named);

typedef struct {
    table table;
    int64_t lowest, highest;
} integers_constants;

RV_INLINE integers_constants integers_setup(const rv_value *p) {
    return (integers_constants){table_setup(p), p[5].integer, p[6].integer};
}

/* A piece covers the integers above its left end, up to its right end. Adding the offset as an
 * integer keeps the low bits beyond 2^53. */
RV_INLINE int64_t integers_quantile(const integers_constants *c, rv_level level, rv_trial *t) {
    place at = locate(&c->table, level, t);
    double steps = rv_at_least(-floor(-offset_at(&c->table, at, 1 - 0x1p-44)), 1);
    uint64_t left = (uint64_t)rv_integer(FIELD(&c->table, at.piece, left));
    int64_t k = (int64_t)(left + (uint64_t)rv_integer(steps));
    k = k < c->lowest ? c->lowest : k;
    return k > c->highest ? c->highest : k;
}

RV_INVERSION(integers, integer, 0);
RV_EXPORT(integer_polynomial_inversion, "DDiIiii>i", integers);
