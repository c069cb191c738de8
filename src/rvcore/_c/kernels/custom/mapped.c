/* A user's function of another kernel's variates. */
#include "frame/function.h"
#include "frame/kernel.h"

typedef struct {
    const rv_prepared *inner;
    const rv_function *function;
} mapped_constants;

RV_INLINE mapped_constants mapped_setup(const rv_value *p) {
    return (mapped_constants){p[0].pointer, p[1].pointer};
}

static void apply(const rv_prepared *law, rv_source *source, rv_value *values, size_t n) {
    const rv_function *function = RV_CONSTANTS(mapped, law)->function;
    if (source->failed)
        return;
    function->apply(function, source, values, n);
    /* Only a law of reals has bounds. */
    if (!rv_is_unconfined_real(law))
        for (size_t i = 0; i < n; i++)
            values[i].real = rv_clamp(values[i].real, law->low, law->high);
}

static void mapped_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const rv_prepared *inner = RV_CONSTANTS(mapped, law)->inner;
    for (size_t done = 0; done < n && !source->failed; done += RV_FUNCTION_BLOCK) {
        size_t count = rv_fewer(RV_FUNCTION_BLOCK, n - done);
        inner->fill(inner, source, out + done, count);
        apply(law, source, out + done, count);
    }
}

RV_FILLED(mapped);
RV_EXPORT(mapped_to_reals, "kf>d", mapped);
RV_EXPORT(mapped_to_integers, "kf>i", mapped);
RV_EXPORT(mapped_by_row, "kf>w", mapped);

/* The function is increasing, so it maps quantiles to quantiles. */
static void increasing_invert(const rv_prepared *law, rv_source *source, const double *below,
                              const double *above, rv_value *out, size_t n) {
    const rv_prepared *inner = RV_CONSTANTS(mapped, law)->inner;
    inner->invert(inner, source, below, above, out, n);
    apply(law, source, out, n);
}

static void increasing_prepare(rv_prepared *law, const rv_value *p) {
    mapped.prepare(law, p);
    law->invert = increasing_invert;
}

static const rv_kernel increasing = {.prepare = increasing_prepare};
RV_EXPORT(increasing_to_reals, "kf>d", increasing);
RV_EXPORT(increasing_to_integers, "kf>i", increasing);
