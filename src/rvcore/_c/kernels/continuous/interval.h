/* The conflicts of a distribution that lies between two ends. */
#ifndef RV_INTERVAL_H
#define RV_INTERVAL_H

#include "frame/distribution.h"

#define RV_ENDS_IN_ORDER(width)                                                                    \
    RV_LIMIT("high", 0, RV_INFINITY, .measure = width, .allowed = "at least {low}"),               \
        RV_LIMIT("high - low", 0, DBL_MAX, .measure = width,                                       \
                 .allowed = "under 1.7976931348623157e+308")

/* For (low, mode, high). */
RV_MEASURE(rv_base_width, 3, p[2].real - p[0].real)
RV_MEASURE(rv_mode_is_inside, 3, (p[0].real <= p[1].real) & (p[1].real <= p[2].real))

#define RV_CORNERS_IN_ORDER                                                                        \
    RV_ENDS_IN_ORDER(rv_base_width), RV_NEEDS("mode", "from {low} to {high}", rv_mode_is_inside)

#endif
