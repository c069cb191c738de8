/* Branch-free circular functions, with the same bits everywhere. Angles are in half turns, so
 * that reducing them is exact. sinpi, cospi and atan are within 2 ulp. */
#ifndef RV_TRIG_H
#define RV_TRIG_H

#include "math/polynomial.h"

typedef struct {
    double sin, cos;
} rv_direction;

/* sin(pi x) and cos(pi x), for |x| under 2^50. */
RV_INLINE rv_direction rv_sincospi(double x) {
    double rounded = fma(x, 2, RV_ROUNDER);
    uint64_t quadrant = rv_to_bits(rounded);
    double r = fma(rounded - RV_ROUNDER, -0.5, x), square = r * r;
    double sine = r * RV_POLYNOMIAL(rv_sinpi_terms, square);
    double cosine = fma(square, RV_POLYNOMIAL(rv_cospi_terms, square), 1);
    uint64_t swap = (rv_to_bits(sine) ^ rv_to_bits(cosine)) & (0 - (quadrant & 1));
    rv_direction direction;
    direction.sin = rv_flip_sign(rv_from_bits(rv_to_bits(sine) ^ swap), quadrant << 62);
    direction.cos = rv_flip_sign(rv_from_bits(rv_to_bits(cosine) ^ swap), (quadrant + 1) << 62);
    return direction;
}

/* In radians. Reduces to |t| <= tan(pi / 8) about the nearest of 0, pi / 4 and pi / 2. */
RV_INLINE double rv_atan(double x) {
    const double quarter_pi_low = 0x1.1a62633145c07p-55;
    double size = fabs(x);
    bool near = size <= 0.4142, far = size > 2.4142;
    double t = (near ? size : far ? -1 : size - 1) / (near ? 1 : far ? size : size + 1);
    double eighths = near ? 0.0 : far ? 2.0 : 1.0, square = t * t;
    double rest = fma(t * square, RV_POLYNOMIAL(rv_atan_terms, square), eighths * quarter_pi_low);
    return rv_flip_sign(fma(eighths, RV_PI / 4, t) + rest, rv_to_bits(x));
}

#endif
