/* Inversion by a table of polynomial pieces. */
#include "kernels/parts/piece_table.h"
#include "frame/selection.h"

static int64_t crowded_entry(size_t first, size_t last) {
    return ~(int64_t)(first << 32 | (last - first));
}

void rv_set_guide(const rv_piece *pieces, int64_t *guide, size_t cells) {
    const double width = 1 / (double)cells;
    /* The first piece also takes any level under its start. */
    size_t i = 0, piece = 0;
    for (size_t j = 0; j < cells; j++) {
        piece = i;
        const double end = (double)(j + 1) * width;
        while (pieces[i + 1].start < end)
            i++;
        /* Uniforms are multiples of 2^-53. This is the first that is in the next piece. */
        const double first = floor(rv_at_most(pieces[piece + 1].start, 1) * 0x1p53) + 1;
        const double to_end = rv_at_least(end * 0x1p53 - first, 0) * (double)(cells >> 11);
        guide[j] = i - piece > 1 || j == 0 ? crowded_entry(piece, i)
                                           : (int64_t)(piece << FRACTION_BITS) + (int64_t)to_end;
    }
    /* The last two need the probability above the level, which has more digits there. */
    while (pieces[i + 1].start <= 1)
        i++;
    guide[cells - 1] = guide[cells] = crowded_entry(piece, i);
}

/* (pieces, guide, cells) */
static rv_value set_guide(rv_source *source, const rv_value *p) {
    (void)source;
    rv_set_guide(p[0].pointer, p[1].pointer, p[2].word);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(set_piece_guide, "DIi>i", set_guide);

RV_INLINE double reals_quantile(const rv_piece_table *c, rv_level level, rv_trial *t) {
    return rv_real_at(c, rv_locate(c, level, t));
}

#if defined(__AVX2__)
/* gcc 9 lacks _mm256_loadu2_m128d. */
RV_INLINE __m256d two_pairs(const double *first, const double *second) {
    return _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(first)), _mm_loadu_pd(second),
                                1);
}

/* The columns j and j + 1 of four pieces. */
RV_INLINE void transpose(const double *const *rows, int64_t j, __m256d *field) {
    __m256d even = two_pairs(rows[0] + j, rows[2] + j);
    __m256d odd = two_pairs(rows[1] + j, rows[3] + j);
    field[j] = _mm256_unpacklo_pd(even, odd);
    field[j + 1] = _mm256_unpackhi_pd(even, odd);
}

RV_INLINE __m256d clamp_four(__m256d x, double low, double high) {
    return _mm256_min_pd(_mm256_set1_pd(high), _mm256_max_pd(_mm256_set1_pd(low), x));
}
#endif

/* The quantiles of levels whose pieces are known or, for integers, their offsets. */
RV_INLINE void evaluate(const double *const *rows, const double *below, bool integer, double low,
                        double high, rv_value *out, size_t n) {
    const double highest = integer ? RV_LAST_SHARE : 1;
    size_t i = 0;
#if defined(__AVX2__)
    /* Four vectors go through each step together, to hide the steps' latency. */
    for (; i + 16 <= n; i += 16) {
        __m256d field[4][FIELDS], s[4], sum[4];
        RV_UNROLL
        for (size_t k = 0; k < 4; k++) {
            transpose(rows + i + 4 * k, COLUMN(start), field[k]);
            s[k] = _mm256_sub_pd(_mm256_loadu_pd(below + i + 4 * k), field[k][COLUMN(start)]);
            s[k] = clamp_four(_mm256_mul_pd(s[k], field[k][COLUMN(inverse_mass)]), 0, highest);
        }
        RV_UNROLL
        for (int64_t j = FIELDS - 1; j >= COLUMN(terms); j--) {
            RV_UNROLL
            for (size_t k = 0; k < 4; k++) {
                if (j % 2)
                    transpose(rows + i + 4 * k, j - 1, field[k]);
                sum[k] = j == FIELDS - 1 ? field[k][j] : _mm256_fmadd_pd(s[k], sum[k], field[k][j]);
            }
        }
        RV_UNROLL
        for (size_t k = 0; k < 4; k++) {
            __m256d x = _mm256_mul_pd(s[k], sum[k]);
            x = integer ? x : _mm256_add_pd(field[k][COLUMN(left)], x);
            _mm256_storeu_pd(&out[i + 4 * k].real, clamp_four(x, low, high));
        }
    }
#endif
    for (; i < n; i++) {
        const rv_piece_table one = {rows[i], NULL, 1, NULL, 0};
        const rv_place at = {0, below[i] - FIELD(&one, 0, start)};
        out[i].real =
            rv_clamp(integer ? rv_offset_at(&one, at, highest) : rv_real_at(&one, at), low, high);
    }
}

typedef rv_piece_table reals_constants;

RV_INLINE reals_constants reals_setup(const rv_value *p) { return rv_piece_table_of(p); }

RV_INVERSION(reals, real, 0);

/* Each word's piece and level. The top bit of `crowded` marks those that need a search. */
RV_INLINE void find_rows(rv_piece_table c, const uint64_t *words, const double **rows,
                         double *below, uint64_t *crowded, size_t n) {
    const uint64_t bits = rv_lowest_bit((uint64_t)c.cells);
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        int64_t entry = c.guide[words[i] >> (64 - bits)];
        uint64_t sum = (uint64_t)entry + (words[i] << bits >> (64 - FRACTION_BITS));
        rows[i] = c.pieces + (entry < 0 ? 0 : sum >> FRACTION_BITS) * FIELDS;
        crowded[i] = (uint64_t)entry;
        below[i] = rv_uniform(words[i]);
    }
}

RV_INLINE bool search_crowded(const rv_attempts *attempts, const rv_prepared *law,
                              const uint64_t *words, const uint64_t *crowded, rv_value *out,
                              size_t n) {
    bool exact = false;
    for (size_t start = 0; start < n; start += RV_MASK_BITS) {
        uint64_t left = rv_mask(crowded + start, rv_fewer(RV_MASK_BITS, n - start), RV_SIGN_BIT);
        for (; left; left &= left - 1) {
            size_t i = start + rv_lowest_bit(left);
            attempts->exact(law, words + i, out + i);
            exact |= rv_needs_exact(out[i], attempts != &reals_attempts);
        }
    }
    return exact;
}

/* The values of reals_fill, whose nine gathers cost more than reading each piece whole. */
bool rv_reals_of_words(const rv_prepared *law, const uint64_t *words, rv_value *out, size_t n) {
    _Alignas(64) uint64_t crowded[RV_BLOCK];
    _Alignas(64) double below[RV_BLOCK];
    _Alignas(64) const double *rows[RV_BLOCK];
    find_rows(*RV_CONSTANTS(reals, law), words, rows, below, crowded, n);
    evaluate(rows, below, false, law->low, law->high, out, n);
    return search_crowded(&reals_attempts, law, words, crowded, out, n);
}

static void fill_by_rows(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    _Alignas(64) uint64_t words[RV_BLOCK];
    for (size_t count; n && !source->failed; n -= count, out += count) {
        rv_words(source, words, count = rv_fewer(n, RV_BLOCK));
        rv_reals_of_words(law, words, out, count);
    }
}

static void by_rows_prepare(rv_prepared *law, const rv_value *p) {
    reals.prepare(law, p);
    law->fill = fill_by_rows;
    law->method = "polynomial";
}

static const rv_kernel by_rows = {.prepare = by_rows_prepare};
RV_EXPORT(polynomial_inversion, "DDiIi>d", by_rows);

typedef rv_piece_table integers_constants;

RV_INLINE integers_constants integers_setup(const rv_value *p) { return rv_piece_table_of(p); }

RV_INLINE int64_t integers_quantile(const integers_constants *c, rv_level level, rv_trial *t) {
    return rv_integer_at(c, rv_locate(c, level, t));
}

RV_INVERSION(integers, integer, 0);

void rv_prepare_piece_table(rv_prepared *law, const rv_value *p, bool integer) {
    rv_prepare(integer ? integers.prepare : by_rows_prepare, law, p);
}

RV_INLINE bool integers_of_words(const rv_prepared *law, const uint64_t *words, bool listed,
                                 rv_value *out, size_t n) {
    _Alignas(64) uint64_t crowded[RV_BLOCK];
    _Alignas(64) double below[RV_BLOCK];
    _Alignas(64) const double *rows[RV_BLOCK];
    find_rows(*RV_CONSTANTS(integers, law), words, rows, below, crowded, n);
    if (!listed)
        evaluate(rows, below, true, 1, RV_MOST_STEPS, out, n);
    for (size_t i = 0; i < n; i++)
        out[i].word = (uint64_t)(int64_t)rows[i][COLUMN(left)] +
                      (listed ? 1 : (uint64_t)(int64_t)-floor(-out[i].real));
    return search_crowded(&integers_attempts, law, words, crowded, out, n);
}

bool rv_integers_of_words(const rv_prepared *law, const uint64_t *words, rv_value *out, size_t n) {
    return integers_of_words(law, words, false, out, n);
}

bool rv_listed_of_words(const rv_prepared *law, const uint64_t *words, rv_value *out, size_t n) {
    return integers_of_words(law, words, true, out, n);
}
