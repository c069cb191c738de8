/* Any law, given that it lies in an interval. */
#include "frame/selection.h"
#include "kernels/parts/mapped_levels.h"

/* The other law's probability under the interval, in it and over it. */
typedef struct {
    rv_inner inner;
    double under, mass, over;
} rescaled_constants;

RV_INLINE rescaled_constants rescaled_setup(const rv_value *p) {
    return (rescaled_constants){rv_inner_setup(p), p[4].real, p[5].real, p[6].real};
}

RV_INLINE rv_level rescaled_level(const rescaled_constants *c, rv_level level) {
    return rv_open_level(fma(c->mass, level.below, c->under), fma(c->mass, level.above, c->over));
}

RV_MAPPED_LEVELS(rescaled);
RV_EXPORT(real_truncated_inversion, "kiddddd>d", rescaled);
RV_EXPORT(integer_truncated_inversion, "kiiiddd>i", rescaled);

typedef struct {
    rv_inner inner;
    double mass;
} rejection_constants;

RV_INLINE rejection_constants rejection_setup(const rv_value *p) {
    return (rejection_constants){rv_inner_setup(p), p[4].real};
}

static size_t keep_inside(rv_inner inner, rv_value *values, size_t n) {
    const rv_value low = inner.lowest, high = inner.highest;
    size_t kept = 0;
    for (size_t start = 0; start < n; start += RV_MASK_BITS) {
        const rv_value *x = values + start;
        size_t count = rv_fewer(RV_MASK_BITS, n - start);
        uint64_t inside[RV_MASK_BITS];
        if (inner.integer)
            for (size_t i = 0; i < count; i++)
                inside[i] =
                    ((x[i].integer >= low.integer) & (x[i].integer <= high.integer)) ? 1 : 0;
        else
            for (size_t i = 0; i < count; i++)
                inside[i] = ((x[i].real >= low.real) & (x[i].real <= high.real)) ? 1 : 0;
        kept += rv_compress(values + kept, x, count, rv_mask(inside, count, 1));
    }
    return kept;
}

/* It asks for no more values than are missing, so it splits wherever the other law does. */
static void rejection_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const rejection_constants *c = RV_CONSTANTS(rejection, law);
    double misses = 0;
    for (size_t done = 0; done < n && !source->failed;) {
        size_t count = rv_fewer(RV_CACHED, n - done);
        c->inner.law->fill(c->inner.law, source, out + done, count);
        if (source->failed)
            return;
        size_t kept = keep_inside(c->inner, out + done, count);
        done += kept;
        misses = kept ? 0 : misses + (double)count;
        if (misses * c->mass > 200)
            rv_refuse(source,
                      "{:.0f} draws in a row missed the interval from low to high, though the "
                      "cdf gives it probability {:.3g}",
                      misses, c->mass, 0);
    }
}

RV_FILLED(rejection);
RV_EXPORT(real_truncated_rejection, "kiddd>d", rejection);
RV_EXPORT(integer_truncated_rejection, "kiiid>i", rejection);
