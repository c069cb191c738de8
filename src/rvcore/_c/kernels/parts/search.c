/* Tables only cache the running sums of the plain search, and shortcuts only predict its end, so
 * all give the same values. */
#include "kernels/parts/search.h"
#include "frame/atomic.h"
#include "frame/attempts.h"
#include "math/normal_cdf.h"

#include <stdlib.h>

#define MOST_SUMS 1024
#define MOST_GUIDE_BITS 13
#define CROWDED 0x8000
#define FEWEST_CACHED 16
#define DRAWS_WORTH_KEEPING 128
#define KEPT_GUIDE_BITS 10

typedef struct {
    double total, offset;
    double reach, up, down;
    bool down_is_next;
} cursor;

RV_INLINE cursor first_value(const rv_search *s) {
    return (cursor){s->probability, 0, 0, s->probability, s->two_sided ? s->probability : 0, false};
}

RV_INLINE double product(const rv_linear *factors, double j) {
    return fma(factors[0].slope, j, factors[0].at_start) *
           fma(factors[1].slope, j, factors[1].at_start);
}

RV_INLINE bool visit(cursor *at, double probability, double offset) {
    double total = at->total + probability;
    if (!(total > at->total))
        return false;
    at->total = total;
    at->offset = offset;
    return true;
}

/* Moves to the next value that adds to the total. When none is left the cursor stays, and its
 * value takes the rounding error of the sum. */
RV_INLINE bool advance(const rv_search *s, cursor *at) {
    for (int side = 0; side < 2; side++) {
        at->down_is_next = !at->down_is_next;
        if (at->down_is_next) {
            if (at->up > 0)
                at->up *= product(s->above, at->reach) / product(s->below, at->reach);
            at->reach++;
            if (visit(at, at->up, at->reach))
                return true;
        } else if (at->down > 0) {
            at->down *= product(s->below, -at->reach) / product(s->above, -at->reach);
            if (visit(at, at->down, -at->reach))
                return true;
        }
    }
    return false;
}

static int64_t locate(const rv_search *s, double u) {
    cursor at = first_value(s);
    while (u > at.total && advance(s, &at))
        continue;
    return s->start + (int64_t)at.offset;
}

/* A law's constants. */
typedef struct {
    rv_search search;
    rv_shortcut *shortcut;
    rv_value arguments[RV_MAX_PARAMETERS];
} prepared;

static rv_value search_draw(const rv_prepared *law, rv_source *source) {
    const prepared *s = (const prepared *)law->constants;
    const uint64_t word = rv_word(source);
    const rv_guess guess = s->shortcut(s->arguments, word);
    return (rv_value){.integer = rv_is_sure(guess) ? guess.count
                                                   : locate(&s->search, rv_open_uniform(word))};
}

int64_t rv_search_afresh(rv_preparer *prepare, const rv_value *arguments, uint64_t word) {
    rv_prepared law;
    prepare(&law, arguments);
    return locate((const rv_search *)law.constants, rv_open_uniform(word));
}

/* A guide cell holds its value's offset plus MOST_SUMS, or CROWDED + i if it spans several values,
 * the first of which is the i-th. Cells are narrow to stay in the cache, but are read four at a
 * time, as only loads of whole words vectorise. */
typedef struct {
    union {
        uint16_t guide[1 << MOST_GUIDE_BITS];
        uint64_t quads[1 << (MOST_GUIDE_BITS - 2)];
    };
    int64_t values[MOST_SUMS];
    double totals[MOST_SUMS];
    size_t count;
    uint64_t shift;
    const rv_search *search;
} cache;

static void build_cache(cache *table, const rv_search *s, size_t draws) {
    uint64_t bits = 4;
    while (bits < MOST_GUIDE_BITS && (size_t)1 << bits < draws)
        bits++;
    const size_t cells = (size_t)1 << bits;
    /* Values that this many draws are unlikely to reach are left to the search itself. */
    const double enough = 1 - 0.125 / (double)draws;
    cursor at = first_value(s);
    size_t cell = 0, first_in_cell = 0, i = 0;
    do {
        const uint16_t value = (uint16_t)(at.offset + MOST_SUMS);
        table->values[i] = s->start + (int64_t)at.offset;
        table->totals[i] = at.total;
        size_t covered = rv_fewer(cells, (size_t)(at.total * (double)cells));
        if (cell < covered) {
            table->guide[cell++] = i ? (uint16_t)(CROWDED + first_in_cell) : value;
            while (cell < covered)
                table->guide[cell++] = value;
            first_in_cell = i;
        }
    } while (++i < MOST_SUMS && at.total < enough && advance(s, &at));
    while (cell < cells)
        table->guide[cell++] = (uint16_t)(CROWDED + first_in_cell);
    table->count = i;
    table->shift = 64 - bits;
    table->search = s;
}

typedef struct {
    const cache *table;
    uint64_t shift, origin;
} cached_constants;

RV_INLINE cached_constants cached_setup(const rv_value *p) {
    return (cached_constants){p[0].pointer, p[1].word, p[2].word - MOST_SUMS};
}

RV_INLINE int64_t cached_attempt(const cached_constants *c, const uint64_t *w, rv_trial *t) {
    const cache *table = c->table;
    const union {
        uint16_t quarters[4];
        uint64_t word;
    } byte_order = {{0, 0, 0, 3}};
    const uint64_t place = w[0] >> c->shift, quarter = (place ^ byte_order.word) & 3;
    const uint64_t cell = table->quads[place >> 2] >> 16 * quarter & 0xffff;
    if (rv_rare(t, cell >= CROWDED)) {
        double u = rv_open_uniform(w[0]);
        for (size_t i = (size_t)cell - CROWDED; i < table->count; i++)
            if (u <= table->totals[i])
                return table->values[i];
        return locate(table->search, u);
    }
    return (int64_t)(c->origin + cell);
}

RV_ATTEMPTS(cached, integer, 1, 0);

RV_COLD void fill_from_cache(const rv_search *s, rv_source *source, rv_value *out, size_t n) {
    cache table;
    rv_prepared lookup;
    build_cache(&table, s, n);
    rv_prepare(cached.prepare, &lookup,
               (rv_value[]){{.pointer = &table}, {.word = table.shift}, {.integer = s->start}});
    lookup.fill(&lookup, source, out, n);
}

/* A table costs about four predicted windows for each unit of sd, which is 0.4 / P(start). */
RV_INLINE bool table_pays(const rv_search *s, size_t n) {
    const bool has_window = s->two_sided && s->above[0].at_start > 0 && s->probability > 0.02;
    return n >= FEWEST_CACHED && !(has_window && (double)n * s->probability < 1.6);
}

static void search_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    if (table_pays((const rv_search *)law->constants, n))
        fill_from_cache((const rv_search *)law->constants, source, out, n);
    else
        for (size_t i = 0; i < n; i++)
            out[i] = search_draw(law, source);
}

void rv_prepare_search(rv_prepared *law, const rv_search *search, rv_shortcut *shortcut,
                       const rv_value *arguments, size_t count) {
    _Static_assert(sizeof(prepared) <= sizeof law->constants, "constants");
    prepared *s = (prepared *)law->constants;
    s->search = *search;
    s->shortcut = shortcut;
    for (size_t j = 0; j < count; j++)
        s->arguments[j] = arguments[j];
    law->draw = search_draw;
    law->fill = search_fill;
    law->method = "search";
}

/* The sums for single draws. It is small, since a model may hold thousands of laws. A guide cell
 * holds the first entry that can serve it. */
typedef struct {
    uint16_t guide[1 << KEPT_GUIDE_BITS];
    struct {
        double total;
        int64_t value;
    } entries[];
} kept_table;

static kept_table *new_table(const rv_search *s) {
    const size_t cells = 1 << KEPT_GUIDE_BITS;
    size_t count = 1, cell = 0;
    cursor at = first_value(s);
    while (count < 8 * MOST_SUMS && at.total < 1 - 0x1p-14 && advance(s, &at))
        count++;
    kept_table *table = malloc(sizeof *table + (count + 1) * sizeof *table->entries);
    if (!table)
        return NULL;
    at = first_value(s);
    for (size_t i = 0; i <= count; i++, advance(s, &at)) {
        /* The last entry stands for all the values that are left to the search. */
        const double total = table->entries[i].total = i < count ? at.total : 2;
        table->entries[i].value = s->start + (int64_t)at.offset;
        while (cell < cells && (double)cell <= total * (double)cells)
            table->guide[cell++] = (uint16_t)i;
    }
    return table;
}

/* Threads share a law, so two may build at once. The first to finish is kept. */
RV_COLD rv_value draw_and_count(rv_prepared *law, rv_source *source) {
    if (rv_add_count(&law->draws, 1) >= DRAWS_WORTH_KEEPING) {
        kept_table *table = new_table((const rv_search *)law->constants);
        if (table && !rv_publish_pointer(&law->cache, table))
            free(table);
    }
    return search_draw(law, source);
}

static rv_value kept_draw(const rv_prepared *law, rv_source *source) {
    const kept_table *table = rv_load_pointer(&((rv_prepared *)law)->cache);
    if (!table)
        return draw_and_count((rv_prepared *)law, source);
    const uint64_t word = rv_word(source);
    const double u = rv_open_uniform(word);
    size_t i = table->guide[word >> (64 - KEPT_GUIDE_BITS)];
    while (u > table->entries[i].total)
        i++;
    if (table->entries[i].total == 2)
        return (rv_value){.integer = locate((const rv_search *)law->constants, u)};
    return (rv_value){.integer = table->entries[i].value};
}

void rv_keep_search_table(rv_prepared *law) { law->draw = kept_draw; }

/* P(start + j + step) / P(start + j), for a step of 1 or -1. */
RV_INLINE double ratio(const rv_search *s, double j, double step) {
    return step > 0 ? product(s->above, j) / product(s->below, j)
                    : product(s->below, j - 1) / product(s->above, j - 1);
}

/* Whether the values past start + j, whose own probability is `term`, have more than `level`. */
RV_INLINE bool tail_exceeds(const rv_search *s, double j, double step, double term, double level) {
    for (; level > 0; j += step) {
        const double factor = ratio(s, j, step);
        term *= factor;
        /* The factors fall, so a geometric series bounds what is left. */
        if (term <= level * (1 - factor))
            return false;
        level -= term;
    }
    return true;
}

int64_t rv_search_quantile(const rv_search *s, double z) {
    const double out = z < 0 ? -1 : 1, level = rv_normal_level(-fabs(z)).below;
    double j = 0, probability = s->probability;
    for (; tail_exceeds(s, j, out, probability, level); j += out)
        probability *= ratio(s, j, out);
    if (j == 0)
        for (; !tail_exceeds(s, j, out, probability, level - probability); j -= out)
            probability *= ratio(s, j, -out);
    return s->start + (int64_t)j;
}

/* For tools/step_check: tries a prepared search's shortcut at both ends and in the middle of each
 * step. It adds to report[0] the steps, to [1] those predicted in the middle and to [2] the wrong
 * predictions, and raises [3] to the largest share of a margin that an edge needs. */
static rv_value check_shortcut(rv_source *source, const rv_value *arguments) {
    const prepared *s = (const prepared *)((const rv_prepared *)arguments[0].pointer)->constants;
    double *report = arguments[1].pointer;
    const uint64_t top = (UINT64_C(1) << 53) - 1;
    cursor at = first_value(&s->search);
    (void)source;
    for (uint64_t first = 0, last; first <= top; first = last + 1) {
        const int64_t value = s->search.start + (int64_t)at.offset;
        const double edge = at.total * 0x1p53;
        last = advance(&s->search, &at) && edge < (double)top ? (uint64_t)edge : top;
        if (last < first)
            continue;
        const uint64_t words[] = {first << 11, (first + last) << 10, last << 11 | 0x7ff};
        for (int j = 0; j < 3; j++) {
            const rv_guess guess = s->shortcut(s->arguments, words[j]);
            report[1] += j == 1 && rv_is_sure(guess);
            report[2] += rv_is_sure(guess) && guess.count != value;
            if (j == 2 && last < top)
                report[3] = rv_at_least(report[3], guess.distance / guess.margin);
        }
        report[0]++;
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(check_shortcut, "kD>i", check_shortcut);
