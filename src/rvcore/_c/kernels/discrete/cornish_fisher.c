/* Shows tools/step_check.py the expansion that a kernel of cornish_fisher.h has prepared. */
#include "kernels/discrete/cornish_fisher.h"
#include "math/polynomial.h"

/* (law, values, bounds, n): replaces each normal variate by its offset before rounding, and gives
 * the bound on its error. The law's constants begin with the expansion. */
static rv_value expand_normals(rv_source *source, const rv_value *arguments) {
    const rv_expansion *e =
        (const rv_expansion *)((const rv_prepared *)arguments[0].pointer)->constants;
    double *values = arguments[1].pointer, *bounds = arguments[2].pointer;
    (void)source;
    for (int64_t i = 0; i < arguments[3].integer; i++) {
        bounds[i] = rv_expansion_error(values[i]) * e->doubt;
        values[i] = rv_horner(e->terms, 4, values[i]);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(expand_normals, "kDDi>i", expand_normals);
