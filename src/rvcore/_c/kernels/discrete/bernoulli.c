/* Bernoulli(p). */
#include "frame/inversion.h"

typedef struct {
    double success, failure;
} bernoulli_constants;

RV_INLINE bernoulli_constants bernoulli_setup(const rv_value *p) {
    return (bernoulli_constants){p[0].real, 1 - p[0].real};
}

RV_INLINE int64_t bernoulli_quantile(const bernoulli_constants *c, rv_level level, rv_trial *t) {
    (void)t;
    /* Comparing the side that was given keeps ppf(cdf(0)) and isf(sf(0)) at 0. */
    bool given_below = level.exact | (level.above == 1 - level.below);
    return (given_below & (level.below > c->failure)) | (!given_below & (level.above < c->success));
}

RV_INVERSION(bernoulli, integer, 0);
RV_EXPORT(bernoulli, "d>i", bernoulli);
