/* Gillespie, "Exact numerical simulation of the Ornstein-Uhlenbeck process and its integral",
 * Phys. Rev. E 54 (1996). */
#include "kernels/processes/diffusion.h"

enum { MEAN, REVERSION, SIGMA, START };

RV_INLINE transition after(const double *p, double gap, double mean) {
    const double pull = p[REVERSION] * gap, change = rv_expm1(-pull);
    /* 1 - exp(-2 pull) = -change (2 + change). A pull too small to matter may have underflowed. */
    const double spread = -change * (1 + 0.5 * change) / p[REVERSION];
    return (transition){mean, 1 + change, p[SIGMA] * sqrt(pull < 0x1p-54 ? gap : spread)};
}

RV_INLINE transition from_start(const double *p, double from, double to) {
    const double pull = p[REVERSION] * to;
    return after(p, to - from, fma(p[START], rv_exp(-pull), -p[MEAN] * rv_expm1(-pull)));
}

RV_DIFFUSION(started, from_start, unchanged, true, 0);
RV_EXPORT_ROUTINE(ornstein_uhlenbeck, "kDiDidddd>i", started);

RV_INLINE transition in_equilibrium(const double *p, double from, double to) {
    return after(p, to - from, p[MEAN]);
}

/* A path that began infinitely long ago is stationary. */
RV_DIFFUSION(stationary, in_equilibrium, unchanged, true, -(double)INFINITY);
RV_EXPORT_ROUTINE(stationary_ornstein_uhlenbeck, "kDiDidddd>i", stationary);
