/* Composition: Devroye, Non-Uniform Random Variate Generation (1986), section II.4.
 * A block makes all its choices, has each component fill its share of a pool, and deals those. */
#include "frame/room.h"
#include "frame/selection.h"
#include "kernels/parts/alias.h"
#include "kernels/parts/terms.h"

/* So many components need no table, and their places in the pool fit in one word. */
#define FEW 4
#define COUNTER_BITS 16
#define COUNTER_MASK 0xffff
/* A vector load may reach so far past the pool's last value. */
#define READ_AHEAD 8
_Static_assert(RV_FUNCTION_BLOCK <= COUNTER_MASK, "counters");

/* With many components a block grows, so that each still gets a share worth a call. */
#define SHARE 64
#define LONGEST_BLOCK (1 << 18)

typedef struct {
    rv_terms parts;
    const uint64_t *cells;
    uint64_t bits;
    double cumulative[FEW - 1];
} mixture_constants;

/* (components, which become real, how many, alias cells, their bits, running probabilities) */
RV_INLINE mixture_constants mixture_setup(const rv_value *p) {
    mixture_constants c = {rv_terms_of(p), p[3].pointer, p[4].word, {0}};
    const double *cumulative = p[5].pointer;
    for (size_t j = 0; j < FEW - 1; j++)
        c.cumulative[j] = j < c.parts.count ? cumulative[j] : 1;
    return c;
}

RV_INLINE uint64_t choice_of_few(const mixture_constants *c, uint64_t word) {
    double u = rv_open_uniform(word);
    uint64_t choice = 0;
    RV_UNROLL
    for (int j = 0; j < FEW - 1; j++)
        choice += rv_to_bits(c->cumulative[j] - u) >> 63;
    return choice;
}

static rv_value mixture_draw(const rv_prepared *law, rv_source *source) {
    const mixture_constants *c = RV_CONSTANTS(mixture, law);
    uint64_t word = rv_word(source);
    if (source->failed)
        return (rv_value){0};
    uint64_t choice =
        c->parts.count <= FEW ? choice_of_few(c, word) : rv_alias(c->cells, c->bits, word);
    return rv_draw_term(&c->parts, choice, source);
}

/* Replaces each choice by the next value of that component, which starts at pool[starts[j]]. */
static void deal_few(const rv_value *RV_RESTRICT pool, size_t *starts, rv_value *RV_RESTRICT out,
                     size_t n) {
    size_t i = 0;
#if defined(__AVX512F__)
    for (; i + 8 <= n; i += 8) {
        __m512i choices = _mm512_loadu_si512(out + i), dealt = choices;
        RV_UNROLL
        for (int j = 0; j < FEW; j++) {
            __mmask8 chosen = _mm512_cmpeq_epi64_mask(choices, _mm512_set1_epi64(j));
            dealt = _mm512_mask_expand_epi64(dealt, chosen, _mm512_loadu_si512(pool + starts[j]));
            starts[j] += (size_t)_mm_popcnt_u32(chosen);
        }
        _mm512_storeu_si512(out + i, dealt);
    }
#endif
    uint64_t places = 0;
    for (int j = 0; j < FEW; j++)
        places |= (uint64_t)starts[j] << COUNTER_BITS * j;
    for (; i < n; i++) {
        uint64_t shift = COUNTER_BITS * out[i].word;
        out[i] = pool[places >> shift & COUNTER_MASK];
        places += UINT64_C(1) << shift;
    }
}

RV_INLINE uint64_t count_above(const uint64_t *choices, size_t n, uint64_t choice) {
    uint64_t count = 0;
    for (size_t i = 0; i < n; i++)
        count += (choice - choices[i]) >> 63;
    return count;
}

static void block_of_few(const mixture_constants *constants, rv_source *source,
                         rv_value *RV_RESTRICT pool, rv_value *RV_RESTRICT out, size_t n) {
    const mixture_constants c = *constants;
    /* How many choices come after each component. */
    uint64_t later[FEW] = {0};
    for (size_t done = 0; done < n; done += RV_BLOCK) {
        size_t count = rv_fewer(RV_BLOCK, n - done);
        rv_words(source, &out[done].word, count);
        RV_INDEPENDENT
        for (size_t i = 0; i < count; i++)
            out[done + i].word = choice_of_few(&c, out[done + i].word);
        for (size_t j = 0; j + 1 < c.parts.count; j++)
            later[j] += count_above(&out[done].word, count, j);
    }
    size_t starts[FEW], start = 0;
    for (size_t j = 0; j < FEW; j++) {
        size_t end = n - later[j];
        if (end > start &&
            (source->failed || !rv_fill_term(&c.parts, j, source, pool + start, end - start)))
            return;
        starts[j] = start;
        start = end;
    }
    deal_few(pool, starts, out, n);
}

/* Replaces each choice by a variate of that component. The pool has room for n of them, and for a
 * place of each component. */
static void deal_many(const rv_terms *parts, rv_source *source, const rv_value *rows,
                      rv_value *RV_RESTRICT pool, rv_value *RV_RESTRICT out, size_t n) {
    rv_value *ends = memset(pool + n, 0, parts->count * sizeof *pool);
    for (size_t i = 0; i < n; i++)
        ends[out[i].word].word++;
    for (size_t j = 0, start = 0; j < parts->count; j++) {
        const size_t share = ends[j].word;
        ends[j].word = start;
        start += share;
    }
    /* Each choice becomes its place in the pool. */
    for (size_t i = 0; i < n; i++)
        out[i].word = ends[out[i].word].word++;
    for (size_t i = 0; rows && i < n; i++)
        pool[out[i].word] = rows[i];
    for (size_t j = 0, start = 0; j < parts->count && !source->failed; start = ends[j++].word)
        if (ends[j].word > start)
            rv_fill_term(parts, j, source, pool + start, ends[j].word - start);
    if (source->failed)
        return;
    for (size_t i = 0; i < n; i++)
        out[i] = pool[out[i].word];
}

static void block_of_many(const mixture_constants *constants, rv_source *source,
                          rv_value *RV_RESTRICT pool, rv_value *RV_RESTRICT out, size_t n) {
    const mixture_constants c = *constants;
    rv_words(source, &out->word, n);
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++)
        out[i].word = rv_alias(c.cells, c.bits, out[i].word);
    deal_many(&c.parts, source, NULL, pool, out, n);
}

static void mixture_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const mixture_constants *c = RV_CONSTANTS(mixture, law);
    const size_t parts = c->parts.count;
    /* A block's pass over the components would cost more than these draws. */
    if (n <= parts / SHARE) {
        for (size_t i = 0; i < n && !source->failed; i++)
            out[i] = mixture_draw(law, source);
        return;
    }
    size_t block = SHARE * parts > RV_FUNCTION_BLOCK ? SHARE * parts : RV_FUNCTION_BLOCK;
    block = rv_fewer(n, rv_fewer(block, LONGEST_BLOCK));
    rv_room room;
    if (!rv_take_room(&room, source, block + (parts <= FEW ? READ_AHEAD : parts)))
        return;
    for (size_t done = 0; done < n && !source->failed; done += block)
        (parts <= FEW ? block_of_few : block_of_many)(c, source, room.values, out + done,
                                                      rv_fewer(block, n - done));
    rv_free_room(&room);
}

RV_PREPARE(mixture, NULL)
static const rv_kernel mixture = {.prepare = mixture_prepare};
RV_EXPORT(real_mixture, "KIiIiD>d", mixture);
RV_EXPORT(integer_mixture, "KIiIiD>i", mixture);

/* With a parameter for each element: see kernels/elements/rows.h. */
typedef struct {
    rv_terms parts;
    const rv_prepared *choice;
} by_row_constants;

/* (components, which become real, how many, the law of the choice) */
RV_INLINE by_row_constants by_row_setup(const rv_value *p) {
    return (by_row_constants){rv_terms_of(p), p[3].pointer};
}

static void by_row_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const by_row_constants *c = RV_CONSTANTS(by_row, law);
    rv_room room;
    if (!rv_take_room(&room, source, 2 * n + c->parts.count))
        return;
    const rv_value *rows = memcpy(room.values, out, n * sizeof *out);
    c->choice->fill(c->choice, source, out, n);
    if (!source->failed)
        deal_many(&c->parts, source, rows, room.values + n, out, n);
    rv_free_room(&room);
}

RV_FILLED(by_row);
RV_EXPORT(mixture_by_row, "KIik>w", by_row);
