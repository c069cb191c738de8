/* Sums of independent terms, added from left to right. One variate may take long, so these watch
 * for Ctrl-C even in a single draw. */
#include "frame/room.h"
#include "kernels/parts/terms.h"

typedef struct {
    rv_terms terms;
    uint64_t repeats;
    bool integer;
} sum_constants;

/* (terms, which become real, how many, copies of the one term or else 1, whether integer) */
RV_INLINE sum_constants sum_setup(const rv_value *p) {
    return (sum_constants){rv_terms_of(p), p[3].word, p[4].integer != 0};
}

/* An overflow sets the top bit of `overflow`. */
RV_INLINE uint64_t add_integers(uint64_t a, uint64_t b, uint64_t *overflow) {
    uint64_t total = a + b;
    *overflow |= (a ^ total) & (b ^ total);
    return total;
}

/* With the term finite, a total that overflows stays infinite and never becomes NaN. */
RV_INLINE double add_reals(double total, double term) {
    return total + rv_clamp(term, -DBL_MAX, DBL_MAX);
}

RV_INLINE rv_value add_all(bool integer, rv_value total, const rv_value *terms, size_t n,
                           uint64_t *overflow) {
    if (integer)
        for (size_t i = 0; i < n; i++)
            total.word = add_integers(total.word, terms[i].word, overflow);
    else
        for (size_t i = 0; i < n; i++)
            total.real = add_reals(total.real, terms[i].real);
    return total;
}

static void finish(const rv_prepared *law, rv_source *source, bool integer, uint64_t overflow,
                   rv_value *out, size_t n) {
    const double low = law->low, high = law->high;
    if (source->failed)
        return;
    if (overflow & RV_SIGN_BIT) {
        rv_refuse(source, RV_SUM_OVERFLOWS, 0, 0, 0);
    } else if (!integer) {
        RV_INDEPENDENT
        for (size_t i = 0; i < n; i++)
            out[i].real = rv_clamp(out[i].real, low, high);
    }
}

/* Term by term, for n variates that fit in `room`. */
static uint64_t add_terms(const sum_constants *c, rv_source *source, rv_value *RV_RESTRICT room,
                          rv_value *RV_RESTRICT out, size_t n) {
    uint64_t overflow = 0;
    rv_fill_term(&c->terms, 0, source, out, n);
    for (size_t j = 1; j < c->terms.count && !source->failed; j++) {
        if (!rv_fill_term(&c->terms, j, source, room, n))
            break;
        if (c->integer) {
            RV_INDEPENDENT
            for (size_t i = 0; i < n; i++)
                out[i].word = add_integers(out[i].word, room[i].word, &overflow);
        } else {
            RV_INDEPENDENT
            for (size_t i = 0; i < n; i++)
                out[i].real = add_reals(out[i].real, room[i].real);
        }
        rv_account(source, n);
    }
    return overflow;
}

/* Each variate takes consecutive copies, so a fill splits wherever the term's does. Either all the
 * copies fit in `room`, or n is 1. */
static uint64_t add_copies(const sum_constants *c, rv_source *source, rv_value *RV_RESTRICT room,
                           rv_value *RV_RESTRICT out, size_t n) {
    uint64_t overflow = 0;
    memset(out, 0, n * sizeof *out);
    for (size_t done = 0; done < c->repeats && !source->failed; done += RV_FUNCTION_BLOCK) {
        size_t each = rv_fewer(RV_FUNCTION_BLOCK, c->repeats - done);
        if (!rv_fill_term(&c->terms, 0, source, room, n * each))
            break;
        for (size_t i = 0; i < n; i++)
            out[i] = add_all(c->integer, out[i], room + i * each, each, &overflow);
        rv_account(source, n * each);
    }
    return overflow;
}

static void sum_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const sum_constants *c = RV_CONSTANTS(sum, law);
    const size_t each = rv_fewer(RV_FUNCTION_BLOCK, c->repeats);
    const size_t block = rv_fewer(n, RV_FUNCTION_BLOCK / each);
    rv_room room;
    if (!rv_take_room(&room, source, block * each))
        return;
    source->watchers++;
    for (size_t done = 0; done < n && !source->failed; done += block) {
        size_t count = rv_fewer(block, n - done);
        uint64_t overflow =
            (c->repeats > 1 ? add_copies : add_terms)(c, source, room.values, out + done, count);
        finish(law, source, c->integer, overflow, out + done, count);
    }
    source->watchers--;
    rv_free_room(&room);
}

RV_FILLED(sum);
RV_EXPORT(real_sum, "KIiii>d", sum);
RV_EXPORT(integer_sum, "KIiii>i", sum);

/* A random number of copies. A block draws its counts, and then the terms of them all. */
RV_SETUP(counted, rv_counted);

/* Replaces each count by the sum of so many terms. */
static uint64_t add_counted(const counted_constants *c, rv_source *source, rv_value *out,
                            size_t n) {
    uint64_t undrawn = rv_total_count(c, source, out, n), overflow = 0;
    const size_t size = undrawn < RV_FUNCTION_BLOCK ? (size_t)undrawn : RV_FUNCTION_BLOCK;
    rv_room room;
    if (source->failed || !rv_take_room(&room, source, size))
        return 0;
    for (size_t i = 0, used = 0, held = 0; i < n && !source->failed; i++) {
        rv_value total = {0};
        for (size_t wanted = (size_t)out[i].word, taken; wanted; wanted -= taken, used += taken) {
            if (used == held) {
                used = 0, held = undrawn < size ? (size_t)undrawn : size, undrawn -= held;
                c->term->fill(c->term, source, room.values, held);
                rv_account(source, held);
                if (source->failed)
                    break;
            }
            taken = rv_fewer(wanted, held - used);
            total = add_all(c->integer, total, room.values + used, taken, &overflow);
        }
        out[i] = total;
    }
    rv_free_room(&room);
    return overflow;
}

static void counted_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const counted_constants *c = RV_CONSTANTS(counted, law);
    source->watchers++;
    for (size_t done = 0; done < n && !source->failed; done += RV_CACHED) {
        const size_t count = rv_fewer(RV_CACHED, n - done);
        c->count->fill(c->count, source, out + done, count);
        finish(law, source, c->integer, add_counted(c, source, out + done, count), out + done,
               count);
    }
    source->watchers--;
}

RV_FILLED(counted);
RV_EXPORT(real_random_sum, "kkii>d", counted);
RV_EXPORT(integer_random_sum, "kkii>i", counted);
