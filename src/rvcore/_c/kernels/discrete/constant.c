/* Constant(value). The value is copied as a bit pattern, so one kernel serves both kinds. */
#include "frame/distribution.h"
#include "frame/inversion.h"

typedef struct {
    int64_t pattern;
} constant;

RV_INLINE constant constant_setup(const rv_value *p) { return (constant){p[0].integer}; }

RV_SETUP(fixed, constant);

static void fixed_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    (void)source;
    const int64_t pattern = RV_CONSTANTS(fixed, law)->pattern;
    for (size_t i = 0; i < n; i++)
        out[i].integer = pattern;
}

RV_FILLED(fixed);
RV_EXPORT(integer_constant_fixed, "i>i", fixed);
RV_EXPORT(real_constant_fixed, "d>d", fixed);

RV_INLINE int64_t inversion_quantile(const constant *c, rv_level level, rv_trial *t) {
    (void)level, (void)t;
    return c->pattern;
}

RV_SETUP(inversion, constant);
RV_INVERSION(inversion, integer, 0);
RV_EXPORT(integer_constant_inversion, "i>i", inversion);
RV_EXPORT(real_constant_inversion, "d>d", inversion);

RV_IMPORT(uniform_curve);
RV_IMPORT(discrete_uniform_curve);

RV_DISTRIBUTION(Constant, .parameters = {RV_FINITE("value")},
                .methods = {RV_METHOD("fixed", real_constant_fixed),
                            RV_METHOD("inversion", real_constant_inversion)},
                .curve = RV_USE(uniform_curve));

RV_DISTRIBUTION(IntegerConstant, .parameters = {RV_WHOLE("value", "within int64", -0x1p63, 0x1p63)},
                .methods = {RV_METHOD("fixed", integer_constant_fixed),
                            RV_METHOD("inversion", integer_constant_inversion)},
                .curve = RV_USE(discrete_uniform_curve));
