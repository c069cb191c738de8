/* (an rv_function that fills in the variates): for a table that changes after set-up. */
#include "frame/function.h"
#include "frame/kernel.h"

typedef struct {
    const rv_function *filler;
} delegated_constants;

RV_INLINE delegated_constants delegated_setup(const rv_value *p) {
    return (delegated_constants){p[0].pointer};
}

static void delegated_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const rv_function *filler = RV_CONSTANTS(delegated, law)->filler;
    filler->apply(filler, source, out, n);
}

RV_FILLED(delegated);
RV_EXPORT(delegated_integers, "p>i", delegated);
RV_EXPORT(delegated_by_row, "f>w", delegated);
