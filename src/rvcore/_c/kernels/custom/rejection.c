/* Acceptance-rejection under a user's envelope: a proposal y, then a uniform U, and y is kept if
 * U c g(y) <= f(y). Von Neumann, "Various techniques used in connection with random digits" (1951).
 */
#include <stdlib.h>

#include "frame/function.h"
#include "frame/kernel.h"
#include "math/exp.h"
#include "math/log.h"
#include "words/private.h"

/* A workable rate of 1e-5 gives a run this long with probability exp(-100). */
#define LONGEST_RUN 10000000
/* From a run this long, trials are made ahead, so that each does not cost a call of f. */
#define PATIENT_RUN 256
#define FEW_TRIALS 32
/* f may touch the envelope, and both are rounded. */
#define ROUNDING 1e-9

/* log g(y) = level + power log|z| - linear |z| - square z^2 - heavy log(1 + z^2), where
 * z = (y - loc) / scale. It covers the usual proposals without a call into Python. `square` is
 * never combined with `power` or `heavy`. */
typedef struct {
    double loc, scale, level, power, linear, square, heavy;
} density_form;

typedef struct {
    const rv_prepared *proposal;
    const rv_function *density, *proposal_density;
    double c;
    bool integer;
    /* If set, it stands in for proposal_density. */
    const density_form *form;
    bool in_step;
} rejection_constants;

RV_INLINE rejection_constants rejection_setup(const rv_value *p) {
    const density_form *form = p[5].pointer;
    return (rejection_constants){p[0].pointer,     p[1].pointer,      p[2].pointer,
                                 p[3].real,        p[4].integer != 0, form->scale > 0 ? form : NULL,
                                 p[6].integer != 0};
}

static void evaluate_form(density_form form, bool integer, rv_value *values, size_t n) {
    for (size_t i = 0; i < n; i++)
        values[i].real = integer ? 0 : fabs(values[i].real - form.loc) / form.scale;
    if (form.power == 0 && form.heavy == 0)
        for (size_t i = 0; i < n; i++) {
            double z = values[i].real;
            values[i].real = rv_exp(form.level - z * fma(form.square, z, form.linear));
        }
    else
        for (size_t i = 0; i < n; i++) {
            double z = rv_at_least(values[i].real, DBL_MIN);
            double rising = form.level + form.power * rv_log_finite(z) - form.linear * z;
            values[i].real = rv_exp(rising - form.heavy * rv_log1p(rv_at_most(z * z, DBL_MAX)));
        }
}

typedef struct {
    rv_value *y, *u, *f, *g;
} trials;

static void propose(const rejection_constants *c, rv_source *source, trials t, size_t first,
                    size_t n) {
    for (size_t i = first; i < first + n && !source->failed; i++) {
        t.y[i] = t.f[i] = t.g[i] = c->proposal->draw(c->proposal, source);
        t.u[i].real = rv_open_uniform(rv_word(source));
    }
}

static void evaluate(const rejection_constants *c, rv_source *source, trials t, size_t n) {
    if (source->failed)
        return;
    c->density->apply(c->density, source, t.f, n);
    if (c->form)
        evaluate_form(*c->form, c->integer, t.g, n);
    else
        c->proposal_density->apply(c->proposal_density, source, t.g, n);
}

RV_COLD void refuse_point(rv_source *source, double y, double f, double envelope) {
    rv_refuse(source,
              f < 0 ? "density must not be negative, but density({:.17g}) = {}"
                    : "c is too small: density({:.17g}) = {} is above c times the proposal's "
                      "density there, {}",
              y, f, envelope);
}

RV_INLINE double point_of(const rejection_constants *c, trials t, size_t i) {
    return c->integer ? (double)t.y[i].integer : t.y[i].real;
}

RV_INLINE size_t is_accepted(const rejection_constants *c, rv_source *source, trials t, size_t i) {
    const double f = t.f[i].real, envelope = c->c * t.g[i].real;
    if (f < 0 || f > envelope * (1 + ROUNDING))
        refuse_point(source, point_of(c, t, i), f, envelope);
    return (t.u[i].real * envelope <= f) & (f > 0);
}

RV_COLD void refuse_run(const rejection_constants *c, rv_source *source, size_t run, double y) {
    rv_refuse(source,
              "{:.0f} proposals in a row were rejected, the last at {:.17g}: density "
              "is zero where the proposal lies, or c = {} is far too large",
              (double)run, y, c->c);
}

static void fill_through(const rejection_constants *c, rv_source *source, trials t, size_t room,
                         rv_value *out, size_t n) {
    for (size_t done = 0, run = 0; done < n && !source->failed;) {
        size_t ahead = run < PATIENT_RUN ? 0 : run / 4;
        size_t count = rv_fewer(room, n - done > ahead ? n - done : ahead);
        propose(c, source, t, 0, count);
        evaluate(c, source, t, count);
        for (size_t i = 0; i < count && done < n && !source->failed; i++) {
            size_t accepted = is_accepted(c, source, t, i);
            out[done] = t.y[i];
            done += accepted;
            run = (run + 1) & (accepted - 1);
        }
        if (run >= LONGEST_RUN && !source->failed)
            refuse_run(c, source, run, point_of(c, t, count - 1));
    }
}

typedef struct {
    rv_private words;
    rv_value *place;
} unfinished;

/* Each variate takes one word, and makes its trials from private ones. They advance in rounds, so
 * that one call of f serves them all. Trials made ahead change no value. */
static void fill_in_step(const rejection_constants *c, rv_source *source, trials t, size_t room,
                         unfinished *left, rv_value *out, size_t n) {
    rv_words(source, &out->word, n);
    for (size_t i = 0; i < n; i++)
        left[i] = (unfinished){rv_private_of(source, &out[i].word, 1, false), out + i};
    for (size_t run = 0, idle = 0; n && !source->failed;) {
        const size_t each = rv_fewer(room / n, run + 1), tried = n;
        for (size_t i = 0; i < tried; i++) {
            const rv_diversion before = rv_divert(source, &left[i].words);
            propose(c, source, t, i * each, each);
            rv_end_diversion(source, before);
        }
        evaluate(c, source, t, tried * each);
        n = 0, run += each;
        for (size_t i = 0; i < tried && !source->failed; i++) {
            size_t j = i * each;
            while (j < (i + 1) * each && !source->failed && !is_accepted(c, source, t, j))
                j++;
            if (j < (i + 1) * each)
                *left[i].place = t.y[j];
            else
                left[n++] = left[i];
        }
        idle = n == tried ? idle + n * each : 0;
        if (idle >= LONGEST_RUN && !source->failed)
            refuse_run(c, source, idle, point_of(c, t, n * each - 1));
    }
}

static void rejection_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    /* The stack serves if the heap cannot, and gives the same law. */
    rv_value few[4 * FEW_TRIALS], *many = malloc(4 * RV_FUNCTION_BLOCK * sizeof *many);
    rv_value *space = many ? many : few;
    size_t room = many ? RV_FUNCTION_BLOCK : FEW_TRIALS;
    trials t = {space, space + room, space + 2 * room, space + 3 * room};
    const rejection_constants *c = RV_CONSTANTS(rejection, law);
    unfinished left[RV_BLOCK];
    if (!c->in_step || !rv_can_divert(source))
        fill_through(c, source, t, room, out, n);
    else
        for (size_t done = 0, most = rv_fewer(room, RV_BLOCK); done < n && !source->failed;
             done += most)
            fill_in_step(c, source, t, room, left, out + done, rv_fewer(most, n - done));
    free(many);
}

RV_FILLED(rejection);
RV_EXPORT(real_rejection, "kffdiDi>d", rejection);
RV_EXPORT(integer_rejection, "kffdiDi>i", rejection);
