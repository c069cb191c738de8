/* The density a x^(a - 1) on [0, 1]: U^(1 / a), with -log(U) from the ziggurat. */
#include "frame/call.h"
#include "kernels/continuous/powers.h"
#include "kernels/parts/ziggurat.h"

typedef struct {
    double exponent;
} power_constants;

RV_INLINE power_constants power_setup(const rv_value *p) {
    return (power_constants){-rv_exponent_of(p[0].real)};
}

RV_INLINE double power_of(const power_constants *c, double e, rv_trial *t) {
    return rv_scaled_exp(1, c->exponent * e, t);
}

RV_FROM_ZIGGURAT(power, real, exponential, 1);
RV_EXPORT(power, "d>d", power);

RV_CALL(power, "d>d", power, .doc = "Variates from 0 to 1 with density ``a x**(a - 1)``.",
        .parameters = {{.name = "a", RV_NUMPY_POSITIVE}});
