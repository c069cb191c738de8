/* A curve is a law that knows its distribution function and its structure.
 *
 * It is an rv_prepared with an rv_curve. It draws by inversion, and a composite's curve holds those
 * of its parts. Each operation calls a part's at most once, so the cost is linear in the depth. */
#ifndef RV_CURVE_H
#define RV_CURVE_H

#include "frame/kernel.h"
#include "frame/traits.h"
#include "special/chance.h"

/* n points. If the curve varies, point i has the parameters of rows[i]; otherwise rows is NULL. */
typedef struct {
    rv_source *source;
    const int64_t *rows;
    size_t n;
} rv_batch;

/* The part of a law that lies in an interval (a, b]. */
typedef struct {
    /* Its lowest and highest possible value. If it has none, first > last. */
    double first, last;
    /* How many atoms and ends of supports it holds, and one of them near its middle. */
    double breaks, middle;
    /* The order from which moments diverge on the left and on the right, or infinity. */
    double left_order, right_order;
    /* If every break is known to be a whole number of such steps from `middle`. Otherwise 0. */
    double step;
} rv_outline;

typedef struct {
    rv_chance mass;
    /* Given that X is in the interval. `error` is absolute, and holds for both. */
    double mean, sd, error;
} rv_moments;

struct rv_curve {
    /* out[j n + i] = P(cuts[j n + i] < X <= cuts[(j + 1) n + i]) for j under `cells`, each to
     * relative accuracy. Cuts ascend with j, and may be infinite. */
    void (*masses)(const rv_prepared *law, rv_batch batch, const double *cuts, size_t cells,
                   rv_chance *out);
    /* Optional: P(X <= x) and P(X > x), where that is quicker than `masses`. */
    void (*tails)(const rv_prepared *law, rv_batch batch, const double *x, rv_chance *below,
                  rv_chance *above);
    /* For a law with no atoms. One on the integers gives its log mass. */
    void (*log_density)(const rv_prepared *law, rv_batch batch, const double *x, double *out);
    /* Quantiles as far as a formula gives them. One that is not `settled` is a guess, or NaN. */
    void (*estimate)(const rv_prepared *law, rv_batch batch, const double *below,
                     const double *above, double *x, uint64_t *settled);
    /* Without `every_atom`, a run of consecutive integers has breaks only at its ends. */
    rv_outline (*outline)(const rv_prepared *law, int64_t row, double a, double b, bool every_atom);
    /* Optional: without it they are integrated from the tails. */
    rv_moments (*moments)(const rv_prepared *law, rv_source *source, int64_t row, double a,
                          double b);
};

/* The tail that a quantile's level was given for, which decides a tie at a step. */
typedef enum { RV_BELOW, RV_ABOVE, RV_SMALLER } rv_side;

#define rv_prepare_curve RV_PER_ISA(rv_prepare_curve)
#define rv_tails RV_PER_ISA(rv_tails)
#define rv_quantiles RV_PER_ISA(rv_quantiles)
#define rv_moments_within RV_PER_ISA(rv_moments_within)
#define rv_scratch RV_PER_ISA(rv_scratch)

/* Completes a law whose constants are set. */
void rv_prepare_curve(rv_prepared *law, const rv_curve *curve, unsigned traits);
/* The law's distribution function, as users see it. */
void rv_tails(const rv_prepared *law, rv_batch batch, const double *x, rv_chance *below,
              rv_chance *above);
/* The lowest finite x at which that reaches each level. */
void rv_quantiles(const rv_prepared *law, rv_batch batch, rv_side side, const double *below,
                  const double *above, double *x);
rv_moments rv_moments_within(const rv_prepared *law, rv_source *source, int64_t row, double a,
                             double b);
/* n doubles, to be freed, or NULL once the source has failed. Curves nest, so little of their
 * room is on the stack. It also accounts for the work of filling them. */
void *rv_scratch(rv_source *source, size_t n);

RV_INLINE int64_t rv_row(rv_batch batch, size_t i) { return batch.rows ? batch.rows[i] : 0; }

RV_INLINE rv_batch rv_slice(rv_batch batch, size_t start, size_t most) {
    return (rv_batch){batch.source, batch.rows ? batch.rows + start : NULL,
                      rv_fewer(most, batch.n - start)};
}

/* The same points, as a part sees them. */
RV_INLINE rv_batch rv_batch_for(const rv_prepared *part, rv_batch batch) {
    return (rv_batch){batch.source, part->traits & RV_VARIES ? batch.rows : NULL, batch.n};
}

/* A curve's numbers. Where bit j of `columns` is set, values[j] points to one for each row. */
typedef struct {
    rv_value values[RV_MAX_PARAMETERS];
    uint64_t columns;
} rv_parameters;

/* From `count` arguments and the one after them, which has the bits. */
RV_INLINE rv_parameters rv_parameters_of(const rv_value *p, int count) {
    rv_parameters parameters = {{{0}}, p[count].word};
    memcpy(parameters.values, p, (size_t)count * sizeof *p);
    return parameters;
}

RV_INLINE rv_value rv_parameter(const rv_parameters *p, int j, int64_t row) {
    return p->columns >> j & 1 ? ((const rv_value *)p->values[j].pointer)[row] : p->values[j];
}

/* What a composite takes over from a part. */
RV_INLINE unsigned rv_inherited(const rv_prepared *part) { return part->traits & ~RV_EXACT_STEPS; }

static const rv_outline rv_no_outline = {RV_INFINITY, -RV_INFINITY, 0, 0,
                                         RV_INFINITY, RV_INFINITY,  0};

RV_INLINE rv_outline rv_whole_outline(const rv_prepared *law, int64_t row) {
    return law->curve->outline(law, row, -RV_INFINITY, RV_INFINITY, false);
}

/* Adds `count` breaks, of which `at` is one, to the outline of (a, b]. */
RV_INLINE void rv_add_breaks(rv_outline *outline, double a, double b, double count, double at) {
    const double centre = rv_at_least(a, -DBL_MAX) / 2 + rv_at_most(b, DBL_MAX) / 2;
    if (!(count > 0 && a < at && at <= b && fabs(at) <= DBL_MAX))
        return;
    if (outline->breaks == 0 || fabs(at - centre) < fabs(outline->middle - centre))
        outline->middle = at;
    outline->breaks += count;
    outline->step = 0;
}

/* Whether x is a whole number of the outline's steps from its middle, to rounding. */
RV_INLINE bool rv_is_in_step(rv_outline outline, double x) {
    const double gap = x - outline.middle, steps = floor(gap / outline.step + 0.5);
    const double rounding = 0x1p-50 * rv_at_least(fabs(x), fabs(outline.middle));
    return outline.step > 64 * rounding && fabs(fma(-steps, outline.step, gap)) <= rounding;
}

#endif
