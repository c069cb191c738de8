/* Inversion by a table of polynomial pieces, which _laws/inversion/ builds. */
#include "frame/inversion.h"
#include "kernels/parts/pieces.h"

#if defined(__AVX2__)
#include <immintrin.h>
#endif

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
#define COLUMN(name) ((int64_t)(offsetof(rv_piece, name) / sizeof(double)))
#define FIELD(c, i, name) (c)->pieces[(i) * FIELDS + COLUMN(name)]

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

RV_INLINE int64_t cell_of(const table *c, double below) {
    return rv_small_integer(floor(below * c->cells));
}

RV_INLINE place step_from(const table *c, int64_t i, double below) {
    i += FIELD(c, i + 1, start) < below ? 1 : 0;
    return (place){i, below - FIELD(c, i, start)};
}

RV_INLINE place locate(const table *c, rv_level level, rv_trial *t) {
    int64_t i = c->guide[cell_of(c, level.below)];
    if (rv_rare(t, i < 0))
        return search(*c, level.below, level.above);
    return step_from(c, i < 0 ? 0 : i, level.below);
}

RV_INLINE double offset_at(const table *c, place at, double highest) {
    int64_t i = at.piece;
    double s = rv_clamp(at.into * FIELD(c, i, inverse_mass), 0, highest);
    double sum = fma(s, FIELD(c, i, terms[4]), FIELD(c, i, terms[3]));
    sum = fma(s, fma(s, sum, FIELD(c, i, terms[2])), FIELD(c, i, terms[1]));
    return s * fma(s, sum, FIELD(c, i, terms[0]));
}

RV_INLINE double real_at(const table *c, place at) {
    return FIELD(c, at.piece, left) + offset_at(c, at, 1);
}

RV_INLINE double reals_quantile(const table *c, rv_level level, rv_trial *t) {
    return real_at(c, locate(c, level, t));
}

/* real_at for four places at once, by transposing their pieces. Returns how many it did. */
RV_INLINE size_t evaluate_by_fours(const table *c, const int64_t *index, const double *into,
                                   rv_value *out, size_t n) {
    size_t i = 0;
#if defined(__AVX2__)
    for (; i + 4 <= n; i += 4) {
        __m256d field[FIELDS];
        RV_UNROLL
        for (int j = 0; j < FIELDS; j += 2) {
            const double *pair = c->pieces + j;
            __m256d even =
                _mm256_loadu2_m128d(pair + index[i + 2] * FIELDS, pair + index[i] * FIELDS);
            __m256d odd =
                _mm256_loadu2_m128d(pair + index[i + 3] * FIELDS, pair + index[i + 1] * FIELDS);
            field[j] = _mm256_unpacklo_pd(even, odd);
            field[j + 1] = _mm256_unpackhi_pd(even, odd);
        }
        __m256d s = _mm256_mul_pd(_mm256_loadu_pd(into + i), field[COLUMN(inverse_mass)]);
        s = _mm256_min_pd(_mm256_set1_pd(1), _mm256_max_pd(_mm256_setzero_pd(), s));
        __m256d sum = field[FIELDS - 1];
        RV_UNROLL
        for (int j = FIELDS - 2; j >= COLUMN(terms); j--)
            sum = _mm256_fmadd_pd(s, sum, field[j]);
        _mm256_storeu_pd(&out[i].real, _mm256_add_pd(field[COLUMN(left)], _mm256_mul_pd(s, sum)));
    }
#else
    (void)c, (void)index, (void)into, (void)out, (void)n;
#endif
    return i;
}

RV_SETUP(reals, table);
RV_INVERSION(reals, real, 0);

/* The values of reals_fill. A vector pass would need nine gathers, which cost more than reading
 * each piece's cache line in a scalar loop. */
static void fill_by_rows(const rv_law *law, rv_source *source, rv_value *out, size_t n) {
    const table c = *RV_CONSTANTS(reals, law);
    const double low = law->low, high = law->high;
    _Alignas(64) uint64_t words[RV_BLOCK];
    _Alignas(64) double into[RV_BLOCK];
    _Alignas(64) int64_t index[RV_BLOCK];
    for (size_t count; n && !source->failed; n -= count, out += count) {
        count = rv_fewer(n, RV_BLOCK);
        rv_words(source, words, count);
        for (size_t i = 0; i < count; i++) {
            into[i] = rv_level_of(words[i]).below;
            index[i] = cell_of(&c, into[i]);
        }
        for (size_t i = 0; i < count; i++) {
            int64_t first = c.guide[index[i]];
            place at = first < 0 ? search(c, into[i], rv_level_of(words[i]).above)
                                 : step_from(&c, first, into[i]);
            index[i] = at.piece;
            into[i] = at.into;
        }
        for (size_t i = evaluate_by_fours(&c, index, into, out, count); i < count; i++)
            out[i].real = real_at(&c, (place){index[i], into[i]});
        for (size_t i = 0; i < count; i++)
            out[i].real = rv_clamp(out[i].real, low, high);
    }
}

static void named_prepare(rv_law *law, const rv_value *p) {
    reals.prepare(law, p);
    law->fill = fill_by_rows;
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
