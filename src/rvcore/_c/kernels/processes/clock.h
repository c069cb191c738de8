/* Keeps arrival times advancing. */
#ifndef RV_CLOCK_H
#define RV_CLOCK_H

#include "frame/kernel.h"

/* The mean gap must span this many roundings of a time, or rounding would distort the law. */
#define LEAST_ROUNDINGS 16

RV_INLINE void require_resolution(rv_source *source, double t, double rate) {
    if (t <= DBL_MAX && fabs(t) * DBL_EPSILON * LEAST_ROUNDINGS * rate > 1)
        rv_refuse(source, "times stop advancing: a rate of {} is too high for floats near {}", rate,
                  t, 0);
}

/* An event loop must move on, even after a gap that rounds to nothing. */
RV_INLINE rv_value later_than(double t, double arrival) {
    return (rv_value){.real = arrival > t ? arrival : t + (fabs(t) * DBL_EPSILON + DBL_MIN)};
}

#endif
