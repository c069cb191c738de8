/* The Brownian bridge, each value given the one before and the end. */
#include "kernels/processes/diffusion.h"

enum { START, END, DURATION, SIGMA };

RV_INLINE transition between(const double *p, double from, double to) {
    const double left = p[DURATION] - to;
    /* The floor makes 0 / 0 into 0 where the end is repeated. */
    const double decay = left / rv_at_least(p[DURATION] - from, 0x1p-1074);
    const double mean = fma(p[START], left / p[DURATION], p[END] * (to / p[DURATION]));
    return (transition){mean, decay, p[SIGMA] * sqrt((to - from) * decay)};
}

RV_DIFFUSION(bridge, between, unchanged, true, 0);
RV_EXPORT_ROUTINE(brownian_bridge, "kDiDidddd>i", bridge);
