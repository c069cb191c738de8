/* What a distribution's parameters are, and which values are valid. */
#ifndef RV_DESCRIPTION_H
#define RV_DESCRIPTION_H

#include "frame/prepared.h"

typedef struct {
    /* `allowed` puts the range in words. */
    const char *name, *allowed;
    double low, high;
    /* Whether the ends themselves are left out. */
    bool above_low, below_high;
    bool integer;
    /* NumPy gives NaN for a NaN, and counts -0.0 as negative. */
    bool passes_nan, refuses_negative_zero;
    /* What it is when the caller leaves it out. One with no name is always that. */
    bool optional;
    rv_value otherwise;
} rv_rule;

#define RV_RANGE(words, from, to) .allowed = words, .low = (from), .high = (to)
#define RV_FROM(words, from) RV_RANGE(words, from, (double)INFINITY)
#define RV_COUNT RV_FROM("non-negative", 0), .integer = true
#define RV_PROBABILITY RV_RANGE("from 0 to 1", 0, 1)
#define RV_POSITIVE_PROBABILITY RV_RANGE("above 0 and at most 1", 0, 1), .above_low = true
#define RV_NUMPY_REAL RV_FROM("a real number", -(double)INFINITY), .passes_nan = true
#define RV_NUMPY_POSITIVE RV_FROM("positive", 0), .above_low = true, .passes_nan = true
#define RV_NUMPY_NON_NEGATIVE                                                                      \
    RV_FROM("non-negative", 0), .passes_nan = true, .refuses_negative_zero = true
#define RV_OPTIONAL(x) .optional = true, .otherwise = {.real = (x)}
#define RV_ALWAYS(x) {RV_OPTIONAL(x)}
#define RV_ALWAYS_INTEGER(k)                                                                       \
    {                                                                                              \
        .integer = true, .optional = true, .otherwise = {.integer = (k)}                           \
    }

/* Ten standard deviations short of the largest int64, as in NumPy. */
#define RV_LARGEST_MEAN 9.223372006484771e18

RV_INLINE bool rv_allows(const rv_rule *parameter, rv_value value) {
    const double x = parameter->integer ? (double)value.integer : value.real;
    if (RV_LIKELY(x > parameter->low && x < parameter->high))
        return true;
    if (x == parameter->high)
        return !parameter->below_high;
    if (x != parameter->low)
        return parameter->passes_nan && x != x;
    /* By its bits too: where subnormals are flushed, they compare equal to 0. */
    if (x == 0 && !parameter->integer && value.word)
        return value.integer > 0 ||
               !(value.word << 1 || parameter->above_low || parameter->refuses_negative_zero);
    return !parameter->above_low;
}

/* What is wrong with parameters that are each valid alone, or NULL. Python fills in the message's
 * {name} and {name+name} fields, and raises ValueError unless it begins with "OverflowError: ". */
typedef const char *rv_conflict(const rv_value *parameters);

RV_INLINE const char *rv_no_conflict(const rv_value *parameters) {
    (void)parameters;
    return NULL;
}

/* A method of Generator that draws one number. Python, Numba and C all offer what it lists. */
struct rv_call {
    const char *name, *signature;
    const rv_kernel *kernel;
    /* One variate. With bad arguments it reads no word, and notes the failure in the source. */
    rv_value (*draw)(rv_source *source, const rv_value *arguments);
    /* Optional: the conflict of the first of n rows that has one, and that row. */
    const char *(*first_conflict)(const rv_value *const *columns, size_t n, size_t *row);
    /* The docstring. A call without one serves a method that is written out in _drop_in/. */
    const char *doc;
    /* Whether Generator's method has `dtype` and `out`. */
    bool takes_dtype;
    /* The kernel's arguments. Those that the caller gives come first. */
    rv_rule parameters[RV_MAX_PARAMETERS];
};

#endif
