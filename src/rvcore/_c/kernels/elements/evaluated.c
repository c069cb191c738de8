/* One function of each row's curve. That of quantiles draws by inversion. */
#include "frame/function.h"
#include "kernels/elements/rows.h"

RV_IMPORT(evaluate_curve);

typedef struct {
    rv_value curve, function;
    /* If the results are to be integers, it converts those of a block that goes beyond 2^53. */
    const rv_function *rounding;
} evaluated_constants;

static void make_integers(const rv_function *rounding, rv_source *source, rv_value *x, size_t n) {
    uint64_t huge = 0;
    for (size_t i = 0; i < n; i++)
        huge |= fabs(x[i].real) <= 0x1p53 ? 0 : 1;
    if (huge)
        rounding->apply(rounding, source, x, n);
    else
        for (size_t i = 0; i < n; i++)
            x[i].integer = (int64_t)x[i].real;
}

static void evaluate(const rv_prepared *law, rv_source *source, const double *points,
                     const double *unused, rv_value *out, size_t n) {
    (void)unused;
    const evaluated_constants *c = RV_CONSTANTS(evaluated, law);
    rv_room room;
    if (!rv_take_room(&room, source, n))
        return;
    rv_value *values = memcpy(room.values, points, n * sizeof *points);
    const rv_value arguments[] = {
        c->curve, c->function, {.pointer = values}, {.word = n}, {.pointer = out}};
    RV_PER_ISA(rv_export_evaluate_curve).routine(source, arguments);
    if (c->rounding && !source->failed)
        make_integers(c->rounding, source, values, n);
    memcpy(out, values, n * sizeof *out);
    rv_free_room(&room);
}

/* (curve, function) */
static void real_prepare(rv_prepared *law, const rv_value *p) {
    *(evaluated_constants *)law->constants = (evaluated_constants){p[0], p[1], NULL};
    law->fill = rv_fill_by_inversion;
    law->invert = evaluate;
}

/* (curve, function, rounding) */
static void integer_prepare(rv_prepared *law, const rv_value *p) {
    real_prepare(law, p);
    ((evaluated_constants *)law->constants)->rounding = p[2].pointer;
}

static const rv_kernel reals = {.prepare = real_prepare}, integers = {.prepare = integer_prepare};
RV_EXPORT(reals_of_curve_by_row, "ki>w", reals);
RV_EXPORT(integers_of_curve_by_row, "kif>w", integers);
