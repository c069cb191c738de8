/* How a named distribution is described to its class, after its kernels and its curve:
 *
 *     RV_DISTRIBUTION(Rayleigh, .parameters = {RV_POSITIVE("scale")},
 *                     .methods = {RV_METHOD("ziggurat", rayleigh),
 *                                 RV_METHOD("inversion", rayleigh_inversion)},
 *                     .curve = RV_USE(rayleigh_curve), .ends = rayleigh_ends);
 *
 * An export takes the parameters in order, as many as its signature has, unless the class derives
 * other arguments from them. _laws/base/description.pyx reads all this. */
#ifndef RV_DISTRIBUTION_H
#define RV_DISTRIBUTION_H

#include "curves/named.h"
#include "frame/description.h"

enum { RV_MAX_LIMITS = 3, RV_MAX_METHODS = 8 };

/* The range of the parameter `name`, or of a measure of them all. */
typedef struct {
    const char *name;
    double low, high;
    void (*measure)(rv_columns columns, double *out, size_t n);
    /* Optional: the range in words, where {name} stands for another parameter. */
    const char *allowed;
} rv_limit;

typedef struct {
    const char *name;
    /* It may be the curve, for inversion, or NULL where the class builds a table. */
    const rv_export *kernel;
    rv_limit limits[RV_MAX_LIMITS];
} rv_method;

typedef struct {
    const char *name;
    /* Those of a second parameterisation come last, and so do constants. */
    rv_rule parameters[RV_MAX_PARAMETERS];
    rv_limit conflicts[RV_MAX_LIMITS];
    /* The default is the first whose limits hold, unless `automatic` names another. */
    rv_method methods[RV_MAX_METHODS];
    /* Optional: the default for array parameters. Prepared for numbers, it may name a method. */
    rv_method automatic;
    const rv_export *curve;
    /* The curve's support. A class of integers states its own, which floats cannot hold. */
    void (*ends)(rv_columns columns, double *low, double *high, size_t n);
    /* Whether its inversion is a formula that keeps the digits of both tails. */
    bool inverts_far_tails;
    /* Whether equal ends mean a constant, and not a density too narrow for floats. */
    bool may_be_constant;
} rv_distribution;

#define RV_DISTRIBUTION(class, ...)                                                                \
    const rv_distribution RV_PER_ISA(rv_distribution_##class) = {.name = #class, __VA_ARGS__}

#define RV_USE(export) &RV_PER_ISA(rv_export_##export)

/* Defines a measure from an expression of `p`, which holds the first so many parameters. */
#define RV_MEASURE(name, parameters, expression)                                                   \
    static inline void name(rv_columns columns, double *out, size_t n) {                           \
        RV_FOR_EACH_ROW(parameters, out[i] = (expression))                                         \
    }

// clang-format off
#define RV_FINITE(x) {.name = x, RV_RANGE("finite", -DBL_MAX, DBL_MAX)}
#define RV_POSITIVE(x) {.name = x, RV_RANGE("positive and finite", 0, DBL_MAX), .above_low = true}
#define RV_NON_NEGATIVE(x) {.name = x, RV_RANGE("non-negative and finite", 0, DBL_MAX)}
#define RV_WHOLE(x, words, from, to) {.name = x, RV_RANGE(words, from, to), .integer = true}

#define RV_METHOD(x, export) {.name = x, .kernel = RV_USE(export)}
#define RV_METHOD_IF(x, export, ...) {.name = x, .kernel = RV_USE(export), .limits = {__VA_ARGS__}}

/* After `from` comes the upper end, and then any other field. */
#define RV_LIMIT(x, from, ...) {.name = x, .low = (from), .high = __VA_ARGS__}
#define RV_AT_LEAST(x, from) RV_LIMIT(x, from, RV_INFINITY)
/* For a measure that is 1 where all is well, and else 0. */
#define RV_NEEDS(x, words, test) RV_LIMIT(x, 1, 1, .measure = test, .allowed = words)
// clang-format on

/* For a method that reads a uniform for each trial, event or term. */
#define RV_MOST_UNIFORMS 1e6
/* The variance at which a search takes some 1600 steps a variate. */
#define RV_WIDEST_SEARCH 1e6

#endif
