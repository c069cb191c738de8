/* What Python asks of a curve. `rows` is read only if the curve varies. */
#include <stdlib.h>

#include "curves/curve.h"
#include "curves/ranks.h"

/* As in _laws/base/functions.py. */
typedef enum { CDF, SF, LOGCDF, LOGSF, PDF, LOGPDF, PMF, LOGPMF, PPF, ISF } function;

/* A user's function is slow to call, and so gets more points at a time. */
#define LONG_BLOCK 4096

static void tails(const rv_prepared *law, rv_batch batch, function wanted, double *x,
                  double *room) {
    const bool upper = wanted == SF || wanted == LOGSF;
    rv_chance *own = room, *other = room + batch.n;
    rv_tails(law, batch, x, upper ? other : own, upper ? own : other);
    for (size_t i = 0; i < batch.n && !batch.source->failed; i++)
        x[i] = wanted <= SF    ? rv_plain(own[i])
               : own[i] <= 0.5 ? rv_log_chance(own[i])
                               : rv_scalar_log1p(0 - rv_plain(other[i]));
}

static void densities(const rv_prepared *law, rv_batch batch, bool logarithm, double *x,
                      double *room) {
    law->curve->log_density(law, batch, x, room);
    if (logarithm)
        memcpy(x, room, batch.n * sizeof *x);
    else
        for (size_t i = 0; i < batch.n && !batch.source->failed; i++)
            x[i] = rv_exp(room[i]);
}

/* Beyond 2^53 the mass up to a double from the one before is that of many integers. */
static void masses(const rv_prepared *law, rv_batch batch, bool logarithm, double *x,
                   double *room) {
    const size_t n = batch.n;
    const bool whole = (law->traits & (RV_INTEGER | RV_CALLS_OUT)) == RV_INTEGER;
    if (whole && law->curve->tails) {
        densities(law, batch, logarithm, x, room);
        return;
    }
    uint64_t sparse = 0;
    for (size_t i = 0; i < n; i++) {
        room[i] = fabs(x[i]) <= DBL_MAX ? rv_before(x[i], false) : x[i], room[n + i] = x[i];
        sparse |= whole && fabs(x[i]) >= 0x1p53;
    }
    law->curve->masses(law, batch, room, 1, x);
    if (sparse)
        law->curve->log_density(law, batch, room + n, room);
    for (size_t i = 0; i < n && !batch.source->failed; i++) {
        const bool single = !whole || fabs(room[n + i]) < 0x1p53;
        const rv_chance mass = rv_at_most(single ? x[i] : rv_chance_from_log(room[i]), 1);
        x[i] = logarithm ? rv_log_chance(mass) : rv_plain(mass);
    }
}

static void quantiles(const rv_prepared *law, rv_batch batch, bool upper, double *x, double *room) {
    const size_t n = batch.n;
    double *given = room, *rest = room + n, *found = room + 2 * n;
    uint64_t ends = 0;
    for (size_t i = 0; i < n; i++) {
        const bool is_end = (x[i] == 0) | (x[i] == 1);
        given[i] = is_end ? 0.5 : x[i];
        rest[i] = 1 - given[i];
        ends |= is_end ? 1 : 0;
    }
    rv_quantiles(law, batch, upper ? RV_ABOVE : RV_BELOW, upper ? rest : given,
                 upper ? given : rest, found);
    for (size_t i = 0; ends && i < n; i++)
        if (x[i] != given[i]) {
            const rv_outline whole = rv_whole_outline(law, rv_row(batch, i));
            found[i] = (x[i] == 0) == upper ? whole.last : whole.first;
        }
    memcpy(x, found, n * sizeof *x);
}

/* (curve, function, values, n, rows): replaces each value, which the caller has checked. */
static rv_value evaluate(rv_source *source, const rv_value *p) {
    const rv_prepared *law = p[0].pointer;
    const function wanted = (function)p[1].integer;
    const rv_batch all = rv_batch_for(law, (rv_batch){source, p[4].pointer, p[3].word});
    const size_t block = rv_fewer(all.n, law->traits & RV_CALLS_OUT ? LONG_BLOCK : RV_BLOCK);
    double small[3], *room = block > 1 ? rv_scratch(source, 3 * block) : small;
    for (size_t done = 0; room && done < all.n && !source->failed; done += block) {
        const rv_batch batch = rv_slice(all, done, block);
        double *x = (double *)p[2].pointer + done;
        if (wanted <= LOGSF)
            tails(law, batch, wanted, x, room);
        else if (wanted <= LOGPDF)
            densities(law, batch, wanted == LOGPDF, x, room);
        else if (wanted <= LOGPMF)
            masses(law, batch, wanted == LOGPMF, x, room);
        else
            quantiles(law, batch, wanted == ISF, x, room);
        rv_account(source, 16 * batch.n);
    }
    if (room != small)
        free(room);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(evaluate_curve, "kiDiI>i", evaluate);

/* (curve, low, high, out): the fields of Interval, in _laws/composite/truncation/generic.py. */
static rv_value interval(rv_source *source, const rv_value *p) {
    const rv_prepared *law = p[0].pointer;
    const double low = law->traits & RV_ATOMS ? rv_before(p[1].real, false) : p[1].real;
    const double cuts[] = {-RV_INFINITY, low, p[2].real, RV_INFINITY};
    double *out = p[3].pointer;
    law->curve->masses(law, (rv_batch){source, NULL, 1}, cuts, 3, out);
    const rv_outline outline = law->curve->outline(law, 0, low, p[2].real, true);
    out[3] = rv_at_least(outline.first, p[1].real), out[4] = outline.last;
    out[5] = rv_log_chance(out[1]), out[6] = outline.breaks;
    for (size_t j = 0; j < 3; j++)
        out[j] = rv_plain(out[j]);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(curve_interval, "kddD>i", interval);

/* (curve, n, out): the mean, the standard deviation and their error, for each of n rows. */
static rv_value moments(rv_source *source, const rv_value *p) {
    double *out = p[2].pointer;
    for (int64_t row = 0; row < p[1].integer && !source->failed; row++, out += 3) {
        const rv_moments m = rv_moments_within(p[0].pointer, source, row, RV_NEVER, RV_INFINITY);
        out[0] = m.mean, out[1] = m.sd, out[2] = m.error;
        /* Compilers differ in the sign of a NaN that they compute. */
        for (int j = 0; j < 3; j++)
            out[j] = out[j] == out[j] ? out[j] : (double)NAN;
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(curve_moments, "kiD>i", moments);
