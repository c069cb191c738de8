/* Linear interpolation between neighbouring edges. */
#ifndef RV_BETWEEN_H
#define RV_BETWEEN_H

#include "math/bits.h"

/* Rounding never takes it past the next edge, so it increases across edges too. */
RV_INLINE double rv_between(const double *edges, int64_t i, double fraction) {
    double left = edges[i], right = edges[i + 1];
    return rv_at_most(left + fraction * (right - left), right);
}

#endif
