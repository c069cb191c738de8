/* Poisson arrivals under a step rate, by inverting the area under it: Cinlar, "Introduction to
 * stochastic processes" (1975). */
#include "kernels/processes/clock.h"

typedef struct {
    const double *edges, *rates;
    size_t steps;
    /* The expected arrivals in one cycle, or 0 if the schedule does not repeat. */
    double cycle_area;
} schedule;

RV_INLINE schedule schedule_of(const rv_value *p) {
    return (schedule){p[0].pointer, p[1].pointer, p[2].word, p[3].real};
}

/* The number of steps that have ended by time t. */
RV_INLINE size_t step_at(const schedule *s, double t) {
    size_t low = 0, high = s->steps;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (s->edges[middle + 1] <= t)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Replaces ascending areas under the rate, measured from `start`, by the times that reach them.
 * Walking from `start` keeps the digits that a table of cumulative areas would lose. */
static void reach(rv_source *source, const schedule *s, double start, double *values, size_t n) {
    const double first = s->edges[0], period = s->edges[s->steps] - first;
    double cycles = 0, shift = 0, passed = 0, latest = start;
    if (s->cycle_area > 0 && start > first) {
        cycles = floor((start - first) / period);
        shift = cycles * period;
    }
    double from = rv_at_least(start - shift, first);
    size_t step = step_at(s, from), i = 0;
    while (i < n && !source->failed) {
        if (step == s->steps) {
            if (s->cycle_area == 0)
                break;
            double skipped = floor(rv_at_least(values[i] - passed, 0) / s->cycle_area);
            cycles += skipped + 1, passed += skipped * s->cycle_area;
            shift = cycles * period, step = 0, from = first;
            if (!(shift <= DBL_MAX))
                break;
        }
        double rate = s->rates[step], end = s->edges[step + 1];
        size_t before = i;
        if (rate > 0) {
            double area = rate * (end - from), last = shift + end;
            /* The step's end belongs to the next step, whose rate may be zero. */
            if (last <= DBL_MAX)
                last -= fabs(last) * DBL_EPSILON;
            for (; i < n && values[i] - passed < area; i++) {
                double t = shift + (from + rv_at_least(values[i] - passed, 0) / rate);
                values[i] = latest = rv_at_least(t < last ? t : last, latest);
            }
            if (i > before)
                require_resolution(source, latest, rate);
            passed += area;
        }
        rv_account(source, 1 + i - before);
        from = end, step++;
    }
    for (; i < n; i++)
        values[i] = (double)INFINITY;
}

/* (areas, n, start, schedule...) */
static rv_value schedule_times(rv_source *source, const rv_value *p) {
    const schedule s = schedule_of(p + 3);
    reach(source, &s, p[2].real, p[0].pointer, p[1].word);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(schedule_times, "DidDDid>i", schedule_times);

/* (t, unit gaps, schedule...) */
static rv_value schedule_next_arrival(rv_source *source, const rv_value *p) {
    const rv_prepared *gaps = p[1].pointer;
    const schedule s = schedule_of(p + 2);
    double value = gaps->draw(gaps, source).real;
    reach(source, &s, p[0].real, &value, 1);
    return later_than(p[0].real, value);
}

RV_EXPORT_ROUTINE(schedule_next_arrival, "dkDDid>d", schedule_next_arrival);
