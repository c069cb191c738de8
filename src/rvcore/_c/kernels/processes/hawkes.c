/* Dassios and Zhao, "Exact simulation of Hawkes process with exponentially decaying intensity",
 * Electronic Communications in Probability 18 (2013).
 *
 * Each gap is the shorter of the background's and the excitation's. The state is the area that is
 * left under the excitation, as its recursion needs no logarithm or exponential. */
#include "frame/kernel.h"
#include "math/exp.h"
#include "math/log.h"

typedef struct {
    double rate, jump, decay;
} hawkes;

/* Turns two standard exponentials for each arrival into its gap, and returns the new area. */
static double make_gaps(hawkes c, double area, double *RV_RESTRICT gaps,
                        const double *RV_RESTRICT needed, size_t n) {
    _Alignas(64) double faded[RV_BLOCK], areas[RV_BLOCK];
    const double added = c.jump / c.decay;
    for (size_t i = 0; i < n; i++) {
        gaps[i] /= c.rate;
        faded[i] = -rv_expm1(-c.decay * gaps[i]);
    }
    for (size_t i = 0; i < n; i++) {
        areas[i] = area;
        area = (area + added) - rv_at_most(area * faded[i], needed[i]);
    }
    for (size_t i = 0; i < n; i++) {
        const double excited = -rv_log1p(-needed[i] / areas[i]) / c.decay, background = gaps[i];
        gaps[i] = needed[i] < areas[i] * faded[i] ? excited : background;
    }
    return area;
}

/* (unit gaps, rate, jump, decay, the area, out, n, start, until): how many times were written.
 * If `out` is filled, the area is left ready to go on from its last time. */
static rv_value hawkes_times(rv_source *source, const rv_value *p) {
    const rv_prepared *unit = p[0].pointer;
    const hawkes c = {p[1].real, p[2].real, p[3].real};
    double *area = p[4].pointer, *out = p[5].pointer, t = p[7].real;
    const double until = p[8].real;
    const size_t n = p[6].word;
    _Alignas(64) double block[2 * RV_BLOCK];
    for (size_t done = 0; done < n; done += RV_BLOCK) {
        const size_t length = rv_fewer(RV_BLOCK, n - done);
        unit->fill(unit, source, (rv_value *)block, 2 * length);
        if (source->failed)
            break;
        *area = make_gaps(c, *area, block, block + length, length);
        for (size_t i = 0; i < length; i++) {
            t += block[i];
            if (t > until)
                return (rv_value){.word = done + i};
            out[done + i] = t;
        }
    }
    return (rv_value){.word = n};
}

RV_EXPORT_ROUTINE(hawkes_times, "kdddDDidd>i", hawkes_times);
