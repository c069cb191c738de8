/* Exponential(mean). */
#include "curves/named.h"
#include "frame/call.h"
#include "frame/distribution.h"
#include "frame/inversion.h"
#include "kernels/parts/ziggurat.h"

typedef struct {
    double mean;
} exponential;

RV_INLINE exponential exponential_setup(const rv_value *p) { return (exponential){p[0].real}; }

RV_INLINE double ziggurat_of(const exponential *c, double e, rv_trial *t) {
    (void)t;
    return c->mean * e;
}

RV_SETUP(ziggurat, exponential);
RV_FROM_ZIGGURAT(ziggurat, real, exponential, 1);
RV_EXPORT(exponential, "d>d", ziggurat);

RV_CALL(standard_exponential, ">d", ziggurat, .doc = "Exponential variates with mean 1.",
        .takes_dtype = true, .parameters = {RV_ALWAYS(1)});
RV_CALL(exponential, "d>d", ziggurat, .doc = "Exponential variates with mean `scale`.",
        .parameters = {{.name = "scale", RV_NUMPY_NON_NEGATIVE, RV_OPTIONAL(1)}});

RV_INLINE double inversion_quantile(const exponential *c, rv_level level, rv_trial *t) {
    (void)t;
    return c->mean * -rv_log_above(level);
}

RV_SETUP(inversion, exponential);
RV_INVERSION(inversion, real, 0);
RV_EXPORT(exponential_inversion, "d>d", inversion);

RV_CALL(inverted_exponential, ">d", inversion, .parameters = {RV_ALWAYS(1)});

RV_INLINE rv_span exponential_span(const rv_value *p) {
    (void)p;
    return RV_HALF_LINE;
}

RV_INLINE rv_tail exponential_tail(const rv_value *p, double x) {
    return rv_tail_of_hazard(rv_ratio(x, p[0].real));
}

RV_INLINE double exponential_log_density(const rv_value *p, double x) {
    return -x / p[0].real - rv_log(p[0].real);
}

RV_INVERSE_OF_KERNEL(exponential)
RV_CURVE(exponential, 1, 0);
RV_EXPORT(exponential_curve, "dv>d", exponential_curve);

RV_DISTRIBUTION(Exponential, .parameters = {RV_POSITIVE("mean"), RV_POSITIVE("rate")},
                .methods = {RV_METHOD("ziggurat", exponential),
                            RV_METHOD("inversion", exponential_inversion)},
                .curve = RV_USE(exponential_curve), .ends = exponential_ends,
                .inverts_far_tails = true);
