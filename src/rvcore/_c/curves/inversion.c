/* How a curve draws. The first draws each fit their own piece. Once those have cost about as much
 * as all the pieces would, a table of them is built, which gives the same values. */
#include <stdlib.h>

#include "curves/pieces.h"
#include "frame/atomic.h"
#include "frame/environment.h"
#include "frame/selection.h"
#include "kernels/parts/piece_table.h"

#define DRAWS_WORTH_A_TABLE 48

/* One allocation, which the law owns. With too many pieces for a table, its count is 0. */
typedef struct {
    rv_piece_table table;
    rv_prepared law;
    /* Whether a piece other than the two outermost is exact, and whether all are one integer. */
    bool exact_within, listed;
} cache;

static cache *cache_of(const rv_piece *pieces, size_t count, const rv_prepared *law) {
    size_t cells = 2048;
    while (cells < 24 * count && cells < 65536)
        cells *= 2;
    const size_t words = count ? count + cells + 1 : 0;
    cache *made = malloc(sizeof(cache) + (count + 2) * sizeof(rv_piece) + words * sizeof(double));
    if (!made || !(made->table.count = (int64_t)count))
        return made;
    char *room = (char *)(made + 1);
    rv_piece *rows = (rv_piece *)(room + (0 - (uintptr_t)room) % sizeof(rv_piece));
    double *beyond = (double *)(rows + count + 1);
    int64_t *guide = (int64_t *)(beyond + count);
    memcpy(rows, pieces, count * sizeof *rows);
    rows[count] = (rv_piece){RV_INFINITY, 0, 0, {0}};
    for (size_t i = 0; i < count; i++)
        beyond[i] = 1 - rows[i].start;
    made->exact_within = false;
    made->listed = law->traits & RV_INTEGER;
    for (size_t i = 1; i + 1 < count; i++) {
        made->exact_within |= rows[i].inverse_mass == 0;
        made->listed &= rows[i].terms[0] == 1 && rows[i].terms[1] == 0;
    }
    rv_set_guide(rows, guide, cells);
    const rv_value p[] = {{.pointer = rows},
                          {.pointer = beyond},
                          {.word = count},
                          {.pointer = guide},
                          {.word = cells}};
    made->table = rv_piece_table_of(p);
    rv_prepare_piece_table(&made->law, p, law->traits & RV_INTEGER);
    made->law.low = law->low, made->law.high = law->high;
    return made;
}

/* Threads share a law, so two may build at once. The first to finish is kept. */
static const cache *table_for(const rv_prepared *law, rv_source *source, size_t draws) {
    rv_prepared *shared = (rv_prepared *)law;
    cache *found = rv_load_pointer(&shared->cache);
    if (!found) {
        const size_t so_far = rv_add_count(&shared->draws, rv_fewer(draws, DRAWS_WORTH_A_TABLE));
        if (so_far < DRAWS_WORTH_A_TABLE && !(law->traits & RV_CALLS_OUT))
            return NULL;
        size_t count = 0;
        const unsigned flushing = rv_stop_flushing();
        rv_piece *pieces = rv_all_pieces(law, source, &count);
        rv_flush_again(flushing);
        found = source->failed ? NULL : cache_of(pieces, count, law);
        free(pieces);
        if (found && !rv_publish_pointer(&shared->cache, found)) {
            free(found);
            found = rv_load_pointer(&shared->cache);
        }
    }
    return found && found->table.count ? found : NULL;
}

static void store(const rv_prepared *law, double x, rv_value *out) {
    if (law->traits & RV_INTEGER)
        out->integer = x >= 0x1p63 ? INT64_MAX : x > -0x1p63 ? (int64_t)x : INT64_MIN;
    else
        out->real = x;
}

/* Up to a block of the levels that `places` lists. */
static void invert_exactly(const rv_prepared *law, rv_source *source, const double *below,
                           const double *above, const uint32_t *places, size_t n, rv_value *out) {
    double *left = rv_scratch(source, 3 * n);
    if (!left)
        return;
    double *right = left + n, *x = right + n;
    for (size_t k = 0; k < n; k++)
        left[k] = below[places[k]], right[k] = above[places[k]];
    rv_quantiles(law, (rv_batch){source, NULL, n}, RV_SMALLER, left, right, x);
    for (size_t k = 0; k < n && !source->failed; k++)
        store(law, x[k], out + places[k]);
    free(left);
}

static size_t list_unfinished(bool integer, const rv_value *out, size_t n, uint32_t *places) {
    uint64_t seen = 0;
    size_t count = 0;
    if (integer)
        for (size_t i = 0; i < n; i++)
            seen |= rv_needs_exact(out[i], true) ? 1 : 0;
    else
        for (size_t i = 0; i < n; i++)
            seen |= rv_needs_exact(out[i], false) ? 1 : 0;
    for (size_t i = 0; seen && i < n; i++)
        if (rv_needs_exact(out[i], integer))
            places[count++] = (uint32_t)i;
    return count;
}

RV_INLINE rv_value value_on(const rv_prepared *law, const rv_piece *piece, double below) {
    const rv_piece_table one = {&piece->start, NULL, 1, NULL, 0};
    const rv_place at = {0, below - piece->start};
    return law->traits & RV_INTEGER
               ? (rv_value){.integer = rv_integer_at(&one, at)}
               : (rv_value){.real = rv_clamp(rv_real_at(&one, at), law->low, law->high)};
}

static void invert_block(const rv_prepared *law, const cache *known, rv_source *source,
                         const double *below, const double *above, rv_value *out, size_t n) {
    const bool integer = law->traits & RV_INTEGER;
    uint32_t places[RV_BLOCK];
    if (known) {
        /* Within the pieces' reach, `below` alone has enough digits. */
        double rest[RV_BLOCK];
        for (size_t i = 0; i < n; i++)
            rest[i] = 1 - below[i];
        known->law.invert(&known->law, source, below, rest, out, n);
    }
    for (size_t i = 0; !known && i < n; i++) {
        const unsigned flushing = rv_stop_flushing();
        const rv_piece piece = rv_piece_at(law, source, below[i]);
        rv_flush_again(flushing);
        out[i] = value_on(law, &piece, below[i]);
    }
    const size_t count = list_unfinished(integer, out, n, places);
    if (count)
        invert_exactly(law, source, below, above, places, count, out);
}

static void invert(const rv_prepared *law, rv_source *source, const double *below,
                   const double *above, rv_value *out, size_t n) {
    const cache *known = n ? table_for(law, source, n) : NULL;
    for (size_t done = 0; done < n && !source->failed; done += RV_BLOCK)
        invert_block(law, known, source, below + done, above + done, out + done,
                     rv_fewer(RV_BLOCK, n - done));
}

static void fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const bool integer = law->traits & RV_INTEGER;
    const cache *known = n ? table_for(law, source, n) : NULL;
    _Alignas(64) uint64_t words[RV_BLOCK];
    double below[RV_BLOCK], above[RV_BLOCK];
    uint32_t places[RV_BLOCK];
    for (size_t count; n && !source->failed; n -= count, out += count) {
        rv_words(source, words, count = rv_fewer(n, RV_BLOCK));
        size_t left = count;
        if (known) {
            const bool exact = (known->listed ? rv_listed_of_words
                                : integer     ? rv_integers_of_words
                                              : rv_reals_of_words)(&known->law, words, out, count);
            left = exact || known->exact_within ? list_unfinished(integer, out, count, places) : 0;
        }
        for (size_t k = 0; k < left; k++) {
            const size_t i = known ? places[k] : k;
            const rv_level level = rv_level_of(words[i]);
            below[i] = level.below, above[i] = level.above;
        }
        if (!known)
            invert_block(law, NULL, source, below, above, out, count);
        else if (left)
            invert_exactly(law, source, below, above, places, left, out);
    }
}

RV_COLD rv_value draw_slowly(const rv_prepared *law, rv_source *source, rv_level level) {
    rv_value x = {0};
    invert(law, source, &level.below, &level.above, &x, 1);
    return x;
}

static rv_value draw(const rv_prepared *law, rv_source *source) {
    const cache *known = rv_load_pointer(&((rv_prepared *)law)->cache);
    const bool integer = law->traits & RV_INTEGER;
    const rv_level level = rv_level_of(rv_word(source));
    if (known && known->table.count) {
        rv_trial trial = {false, false, 0};
        const int64_t i = rv_locate(&known->table, level, &trial).piece;
        const rv_value x = value_on(law, (const rv_piece *)known->table.pieces + i, level.below);
        if (!trial.verdict && !rv_needs_exact(x, integer))
            return x;
    }
    return draw_slowly(law, source, level);
}

void rv_prepare_curve(rv_prepared *law, const rv_curve *curve, unsigned traits) {
    law->method = "table";
    law->curve = curve;
    law->traits = traits;
    law->draw = draw;
    law->fill = fill;
    law->invert = invert;
}

/* (curve): its exact quantiles, for a kernel that would magnify the pieces' error. */
static void exact_invert(const rv_prepared *law, rv_source *source, const double *below,
                         const double *above, rv_value *out, size_t n) {
    const rv_prepared *part = law->constants[0].pointer;
    rv_quantiles(part, (rv_batch){source, NULL, n}, RV_SMALLER, below, above, &out->real);
    for (size_t i = 0; i < n && !source->failed; i++)
        store(part, out[i].real, out + i);
}

typedef struct {
    const rv_prepared *part;
} exact_constants;

RV_INLINE exact_constants exact_setup(const rv_value *p) { return (exact_constants){p[0].pointer}; }

static void exact_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    for (size_t i = 0; i < n && !source->failed; i++) {
        const rv_level level = rv_level_of(rv_word(source));
        exact_invert(law, source, &level.below, &level.above, out + i, 1);
    }
}

RV_FILLED_WITH_INVERTER(exact, exact_invert);
RV_EXPORT(real_exact_inversion, "k>d", exact);
RV_EXPORT(integer_exact_inversion, "k>i", exact);
