/* The mass of an interval that holds a small share of either tail of a named law. */
#ifndef RV_SLIVERS_H
#define RV_SLIVERS_H

#include "curves/named.h"

typedef struct {
    double a, b;
    bool in_logs;
    rv_chance mass;
} rv_known_mass;

/* Integrals that neighbouring slivers of one row share, the latest first. It starts as zeros, and
 * changes no result. */
typedef struct {
    rv_known_mass known[4];
} rv_sliver_memo;

#define rv_sliver_of_formulas RV_PER_ISA(rv_sliver_of_formulas)
/* For (a, b] in the span. */
rv_chance rv_sliver_of_formulas(const rv_formulas *formulas, rv_source *source, const rv_value *p,
                                rv_sliver_memo *memo, double a, double b);

#endif
