/* Arrival times as running sums of gaps. */
#include "kernels/processes/clock.h"

/* (gaps, whether they are integers, out, n, start, until): how many times were written. */
static rv_value arrival_times(rv_source *source, const rv_value *p) {
    const rv_prepared *gaps = p[0].pointer;
    double *out = p[2].pointer, t = p[4].real, until = p[5].real;
    size_t n = p[3].word;
    rv_value block[RV_BLOCK];
    for (size_t done = 0; done < n; done += RV_BLOCK) {
        size_t length = rv_fewer(RV_BLOCK, n - done);
        gaps->fill(gaps, source, block, length);
        if (source->failed)
            break;
        if (p[1].integer)
            rv_make_real(block, length);
        for (size_t i = 0; i < length; i++) {
            if (block[i].real < 0) {
                rv_refuse(source, "interarrival must never be negative, got a gap of {}",
                          block[i].real, 0, 0);
                return (rv_value){0};
            }
            t += block[i].real;
            if (t > until)
                return (rv_value){.word = done + i};
            out[done + i] = t;
        }
    }
    return (rv_value){.word = n};
}

RV_EXPORT_ROUTINE(arrival_times, "kiDidd>i", arrival_times);

/* (t, unit gaps, rate) */
static rv_value poisson_next_arrival(rv_source *source, const rv_value *p) {
    const rv_prepared *gaps = p[1].pointer;
    double t = p[0].real, rate = p[2].real;
    require_resolution(source, t, rate);
    if (source->failed || rate == 0)
        return (rv_value){.real = (double)INFINITY};
    return later_than(t, t + gaps->draw(gaps, source).real / rate);
}

RV_EXPORT_ROUTINE(poisson_next_arrival, "dkd>d", poisson_next_arrival);
