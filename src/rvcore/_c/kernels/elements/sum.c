/* Sums of independent terms, added from left to right. */
#include "kernels/elements/rows.h"
#include "kernels/parts/terms.h"

/* A block's rows, their totals, and terms on their way to those. */
typedef struct {
    rv_value *rows, *reals, *integers, *terms;
    bool is_integer;
    rv_room room;
} totals;

/* The integer totals take the place of the rows in `out`. */
static bool start(totals *t, rv_source *source, bool is_integer, rv_value *out, size_t n,
                  size_t terms) {
    if (!rv_take_room(&t->room, source, 2 * n + terms))
        return false;
    t->rows = memcpy(t->room.values, out, n * sizeof *out);
    t->reals = memset(t->rows + n, 0, n * sizeof *out);
    t->integers = memset(out, 0, n * sizeof *out);
    t->terms = t->reals + n;
    t->is_integer = is_integer;
    return true;
}

/* Integers may wrap around on the way. Their total in floats tells whether the end fits. */
RV_INLINE void add(const totals *t, size_t i, rv_value term) {
    t->reals[i].real += t->is_integer ? (double)term.integer : term.real;
    t->integers[i].word += term.word;
}

static void finish(totals *t, rv_source *source, rv_value *out, size_t n) {
    for (size_t i = 0; i < n; i++) {
        const double total = t->reals[i].real;
        if (!t->is_integer)
            out[i].real = total == total ? rv_clamp(total, -DBL_MAX, DBL_MAX) : 0;
        else if (fabs(total) >= 0x1p63)
            rv_refuse(source, RV_SUM_OVERFLOWS, 0, 0, 0);
    }
    rv_free_room(&t->room);
}

/* Each copy of a term is drawn for all the rows before the next. */
typedef struct {
    rv_terms terms;
    uint64_t copies;
    bool is_integer;
    const rv_function *function;
} fixed_constants;

/* (terms, which become real, how many, copies of each, whether integer) */
RV_INLINE fixed_constants fixed_setup(const rv_value *p) {
    return (fixed_constants){rv_terms_of(p), p[3].word, p[4].integer != 0, NULL};
}

static void add_copies(const fixed_constants *c, size_t j, rv_source *source, const totals *t,
                       size_t n, size_t copies) {
    for (size_t k = 0; k < copies && !source->failed; k++)
        rv_fill_term(&c->terms, j, source, memcpy(t->terms + k * n, t->rows, n * sizeof *t->rows),
                     n);
    if (c->function && !source->failed) {
        c->function->apply(c->function, source, t->terms, copies * n);
        for (size_t i = 0; i < copies * n && !c->is_integer; i++)
            t->terms[i].real = rv_clamp(t->terms[i].real, -DBL_MAX, DBL_MAX);
    }
    for (size_t k = 0; k < copies && !source->failed; k++)
        for (size_t i = 0; i < n; i++)
            add(t, i, t->terms[k * n + i]);
    rv_account(source, copies * n);
}

static void fixed_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const fixed_constants *c = RV_CONSTANTS(fixed, law);
    const size_t step = rv_fewer(c->copies, RV_ROWS / n);
    totals t;
    if (!start(&t, source, c->is_integer, out, n, step * n))
        return;
    for (size_t j = 0; j < c->terms.count; j++)
        for (size_t done = 0; done < c->copies && !source->failed; done += step)
            add_copies(c, j, source, &t, n, rv_fewer(step, c->copies - done));
    finish(&t, source, out, n);
}

RV_FILLED(fixed);
RV_EXPORT(sum_by_row, "KIiii>w", fixed);

/* (the same, and a user's function of the terms), which so gets many copies in one call. */
static void of_images_prepare(rv_prepared *law, const rv_value *p) {
    fixed.prepare(law, p);
    ((fixed_constants *)law->constants)->function = p[5].pointer;
}

static const rv_kernel of_images = {.prepare = of_images_prepare};
RV_EXPORT(sum_of_images_by_row, "KIiiif>w", of_images);

/* A random number of copies. A block draws its counts, and then the terms of them all. */
RV_SETUP(counted, rv_counted);

static void add_counted(const rv_prepared *term, rv_source *source, const totals *t,
                        rv_value *counts, uint64_t undrawn, size_t step) {
    rv_value *places = t->terms + step;
    for (size_t i = 0, held; undrawn && !source->failed; undrawn -= held) {
        held = undrawn < step ? (size_t)undrawn : step;
        for (size_t k = 0; k < held; i += !counts[i].word) {
            /* Without a branch: a row that needs no more is written over. */
            const uint64_t wanted = counts[i].word != 0;
            places[k].word = i, t->terms[k] = t->rows[i];
            k += wanted, counts[i].word -= wanted;
        }
        term->fill(term, source, t->terms, held);
        for (size_t k = 0; k < held; k++)
            add(t, places[k].word, t->terms[k]);
        rv_account(source, held);
    }
}

static void counted_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const rv_counted *c = RV_CONSTANTS(counted, law);
    rv_room counts;
    if (!rv_take_room(&counts, source, n))
        return;
    c->count->fill(c->count, source, memcpy(counts.values, out, n * sizeof *out), n);
    const uint64_t undrawn = rv_total_count(c, source, counts.values, n);
    const size_t step = undrawn < RV_ROWS ? (size_t)undrawn : RV_ROWS;
    totals t;
    if (start(&t, source, c->integer, out, n, 2 * step)) {
        add_counted(c->term, source, &t, counts.values, undrawn, step);
        finish(&t, source, out, n);
    }
    rv_free_room(&counts);
}

RV_FILLED(counted);
RV_EXPORT(random_sum_by_row, "kkii>w", counted);
