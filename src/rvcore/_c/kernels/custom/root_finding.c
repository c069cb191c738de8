/* Inversion by solving F(x) = u for each variate: by bisection, or by Newton's method with
 * bisection wherever a step would leave the bracket. A block's equations advance together, so that
 * each call of F gets many points. Cheng, "Random variate generation" (1998), section 5.3.1. */
#include "frame/function.h"
#include "frame/inversion.h"
#include "frame/room.h"

#define BATCH 1024
/* After so many steps only bisection is used, and on the floats' ranks: 64 more always end it. */
#define PLAIN_STEPS 40

/* The first brackets are the `count` ascending `edges`. levels[0] is the cdf there and levels[1]
 * the cdf less 1; tails[0] is the cdf and tails[1] its complement. */
typedef struct {
    const rv_function *tails[2], *density;
    const double *edges, *levels[2];
    size_t count;
    double tolerance, tail_tolerance, noise;
} solver_constants;

RV_INLINE solver_constants solver_setup(const rv_value *p) {
    const double *levels = p[3].pointer;
    return (solver_constants){{p[0].pointer, p[1].pointer},
                              NULL,
                              p[2].pointer,
                              {levels, levels + p[4].word},
                              p[4].word,
                              p[5].real,
                              p[6].real,
                              p[7].real};
}

typedef struct {
    double target, low, high, x, miss;
    rv_value *out;
} equation;

static equation bracketed(const solver_constants *c, int upper, double target, rv_value *out) {
    size_t i = 0;
    for (size_t length = c->count - 1; length > 1; length -= length / 2)
        i += c->levels[upper][i + length / 2] < target ? length / 2 : 0;
    double low = c->edges[i], high = c->edges[i + 1];
    return (equation){target, low, high, low / 2 + high / 2, 0, out};
}

static double middle(double low, double high, int step) {
    if (step < PLAIN_STEPS)
        return low / 2 + high / 2;
    if (low < 0 && high > 0)
        return 0;
    double size = rv_from_bits((rv_to_bits(fabs(low)) + rv_to_bits(fabs(high))) / 2);
    return low < 0 ? -size : size;
}

static void evaluate(const rv_function *function, rv_source *source, const equation *open,
                     rv_value *values, size_t n) {
    for (size_t i = 0; i < n; i++)
        values[i].real = open[i].x;
    function->apply(function, source, values, n);
    rv_account(source, 8 * n);
}

/* Narrows the brackets, keeps the equations that are still unsolved, and counts them. */
static size_t narrow(const solver_constants *c, int upper, int step, equation *open,
                     const rv_value *tails, size_t n) {
    size_t kept = 0;
    for (size_t i = 0; i < n; i++) {
        equation e = open[i];
        e.miss = (upper ? -tails[i].real : tails[i].real) - e.target;
        e.low = e.miss < 0 ? e.x : e.low;
        e.high = e.miss < 0 ? e.high : e.x;
        double allowed = rv_clamp(c->tail_tolerance * fabs(e.target), c->noise, c->tolerance);
        double next = middle(e.low, e.high, step);
        if (fabs(e.miss) <= allowed)
            e.out->real = e.x;
        else if (!(e.low < next && next < e.high))
            e.out->real = e.high;
        else
            open[kept++] = e;
    }
    return kept;
}

static void solve(const solver_constants *c, rv_source *source, int upper, equation *open,
                  size_t n) {
    rv_value values[BATCH];
    for (int step = 0; n && !source->failed; step++) {
        evaluate(c->tails[upper], source, open, values, n);
        n = source->failed ? 0 : narrow(c, upper, step, open, values, n);
        bool newton = c->density && n && step < PLAIN_STEPS;
        if (newton)
            evaluate(c->density, source, open, values, n);
        for (size_t i = 0; i < n; i++) {
            equation *e = open + i;
            double x = newton && values[i].real > 0 ? e->x - e->miss / values[i].real : e->low;
            e->x = e->low < x && x < e->high ? x : middle(e->low, e->high, step);
        }
    }
}

static void solver_invert(const rv_prepared *law, rv_source *source, const double *below,
                          const double *above, rv_value *out, size_t n) {
    const solver_constants *c = RV_CONSTANTS(solver, law);
    /* Not on the stack, which the user's function needs. */
    rv_room room;
    if (!rv_take_room(&room, source, rv_fewer(n, BATCH) * sizeof(equation) / sizeof(rv_value) + 1))
        return;
    equation *open = (equation *)room.values;
    for (size_t start = 0; start < n && !source->failed; start += BATCH)
        for (int upper = 0; upper < 2; upper++) {
            size_t count = 0;
            for (size_t i = start; i < rv_fewer(n, start + BATCH); i++)
                if ((below[i] > above[i]) == upper)
                    open[count++] = bracketed(c, upper, upper ? -above[i] : below[i], out + i);
            solve(c, source, upper, open, count);
        }
    rv_free_room(&room);
}

static void solver_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    uint64_t words[BATCH];
    double below[BATCH], above[BATCH];
    for (size_t count; n && !source->failed; n -= count, out += count) {
        count = rv_fewer(n, BATCH);
        rv_words(source, words, count);
        for (size_t i = 0; i < count; i++) {
            rv_level level = rv_level_of(words[i]);
            below[i] = level.below;
            above[i] = level.above;
        }
        solver_invert(law, source, below, above, out, count);
    }
}

RV_FILLED_WITH_INVERTER(solver, solver_invert);

static void newton_prepare(rv_prepared *law, const rv_value *p) {
    solver_prepare(law, p);
    ((solver_constants *)law->constants)->density = p[8].pointer;
}

static const rv_kernel newton = {.prepare = newton_prepare};
RV_EXPORT(bisection_inversion, "ffDDiddd>d", solver);
RV_EXPORT(newton_inversion, "ffDDidddf>d", newton);
