#ifndef RV_POLYNOMIAL_H
#define RV_POLYNOMIAL_H

#include "math/bits.h"
#include "math/coefficients.h"

/* Horner's rule; the constant term comes first. */
RV_INLINE double rv_horner(const double *terms, int count, double x) {
    double sum = terms[count - 1];
    RV_UNROLL
    for (int i = count - 2; i >= 0; i--)
        sum = fma(sum, x, terms[i]);
    return sum;
}

#define RV_POLYNOMIAL(terms, x) rv_horner(terms, (int)RV_LENGTH(terms), x)

#endif
