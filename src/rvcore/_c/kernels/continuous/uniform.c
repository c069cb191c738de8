/* Uniform(low, high). */
#include "curves/named.h"
#include "frame/call.h"
#include "frame/inversion.h"
#include "kernels/continuous/interval.h"
#include "words/uniforms.h"

typedef struct {
    double low, width;
} uniform_constants;

RV_INLINE uniform_constants uniform_setup(const rv_value *p) {
    return (uniform_constants){p[0].real, p[1].real - p[0].real};
}

RV_INLINE double uniform_quantile(const uniform_constants *c, rv_level level, rv_trial *t) {
    (void)t;
    return fma(level.below, c->width, c->low);
}

/* Unlike other inversions this keeps U = 0, so that `random` is the word's top 53 bits. */
RV_INLINE double uniform_attempt(const uniform_constants *c, const uint64_t *w, rv_trial *t) {
    return uniform_quantile(c, (rv_level){rv_uniform(w[0]), 0, true}, t);
}

RV_INVERTER(uniform, real)
RV_ATTEMPTS_WITH_INVERTER(uniform, real, 1, 2, uniform_invert);

static void direct_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const uniform_constants *c = RV_CONSTANTS(uniform, law);
    rv_uniforms(source, (rv_interval){c->low, c->width, law->low, law->high}, &out->real, n);
}

static void direct_prepare(rv_prepared *law, const rv_value *p) {
    uniform.prepare(law, p);
    law->fill = direct_fill;
}

static const rv_kernel direct = {direct_prepare, uniform_vary, uniform_once};
RV_EXPORT(uniform, "dd>d", direct);

RV_INLINE const char *too_wide(const rv_value *p) {
    if (fabs(p[1].real - p[0].real) <= DBL_MAX)
        return NULL;
    return "OverflowError: high - low must be finite, got low={low} and high={high}";
}

RV_INLINE const char *reversed_or_too_wide(const rv_value *p) {
    if (rv_to_bits(p[1].real - p[0].real) <= rv_to_bits(DBL_MAX))
        return NULL;
    return too_wide(p) ? too_wide(p) : "high must be at least low, got low={low} and high={high}";
}

RV_CALL(random, ">d", direct, .doc = "Uniform floats from 0 up to, but not including, 1.",
        .takes_dtype = true, .parameters = {RV_ALWAYS(0), RV_ALWAYS(1)});
RV_CALL_UNLESS(uniform, "dd>d", direct, reversed_or_too_wide,
               .doc = "Uniform floats from `low` to `high`, which only rounding can reach.",
               .parameters = {{.name = "low", RV_NUMPY_REAL, RV_OPTIONAL(0)},
                              {.name = "high", RV_NUMPY_REAL, RV_OPTIONAL(1)}});
RV_CALL_UNLESS(legacy_uniform, "dd>d", direct, too_wide,
               .doc = "Uniform floats from `low` towards `high`, which may be the smaller.",
               .parameters = {{.name = "low", RV_NUMPY_REAL, RV_OPTIONAL(0)},
                              {.name = "high", RV_NUMPY_REAL, RV_OPTIONAL(1)}});

/* (out, n), as float32. */
static rv_value narrow(rv_source *source, const rv_value *p) {
    rv_narrow_uniforms(source, p[0].pointer, p[1].word);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(narrow_uniforms, "pi>i", narrow);

RV_INLINE rv_span uniform_span(const rv_value *p) {
    return (rv_span){p[0].real, p[1].real, RV_INFINITY};
}

RV_INLINE rv_tail uniform_tail(const rv_value *p, double x) {
    const double width = p[1].real - p[0].real;
    return rv_tail_of_both(rv_ratio(x - p[0].real, width), rv_ratio(p[1].real - x, width));
}

RV_INLINE double uniform_log_density(const rv_value *p, double x) {
    (void)x;
    return -rv_log(p[1].real - p[0].real);
}

/* The sampler's formula, but for levels so near 1 that `below` has lost their digits. */
RV_INLINE double uniform_inverse(const rv_value *p, rv_level level, rv_trial *t) {
    const uniform_constants c = uniform_setup(p);
    return level.above < 0x1p-10 ? fma(-level.above, c.width, p[1].real)
                                 : uniform_quantile(&c, level, t);
}

RV_CURVE(uniform, 2, 0);
RV_EXPORT(uniform_curve, "ddv>d", uniform_curve);

RV_MEASURE(width, 2, p[1].real - p[0].real)

RV_DISTRIBUTION(Uniform, .parameters = {RV_FINITE("low"), RV_FINITE("high")},
                .conflicts = {RV_ENDS_IN_ORDER(width)},
                .methods = {RV_METHOD("inversion", uniform)}, .curve = RV_USE(uniform_curve),
                .ends = uniform_ends, .may_be_constant = true);
