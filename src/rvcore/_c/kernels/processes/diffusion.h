/* Paths of a Gaussian Markov process: its mean, plus a deviation that starts at 0 and follows
 *
 *     deviation = decay * deviation + scale * noise.
 *
 * The mean comes from the time itself, so it gathers no rounding. Glasserman, Monte Carlo Methods
 * in Financial Engineering (2004), chapter 3.
 *
 * A routine's arguments are the noise, the times and their number, the result and its number of
 * paths, and then the process's parameters. */
#ifndef RV_DIFFUSION_H
#define RV_DIFFUSION_H

#include "frame/interleave.h"
#include "frame/kernel.h"
#include "math/exp.h"

#define CHUNK 1024
#define FIRST_PARAMETER 5

typedef struct {
    double mean, decay, scale;
} transition;

typedef struct {
    _Alignas(64) double mean[CHUNK];
    double decay[CHUNK], scale[CHUNK];
} transitions;

/* Known when a routine is compiled, so that both functions are inlined. */
typedef struct {
    transition (*between)(const double *parameters, double from, double to);
    double (*value)(const double *parameters, double gaussian);
    bool decays;
    double origin;
} diffusion;

RV_INLINE double unchanged(const double *parameters, double gaussian) {
    (void)parameters;
    return gaussian;
}

RV_INLINE void keep_transition(diffusion d, transitions *table, size_t j, transition step) {
    table->mean[j] = step.mean;
    table->scale[j] = step.scale;
    if (d.decays)
        table->decay[j] = step.decay;
}

RV_INLINE void tabulate(diffusion d, const double *parameters, double from, const double *times,
                        size_t n, transitions *RV_RESTRICT table) {
    keep_transition(d, table, 0, d.between(parameters, from, times[0]));
    for (size_t j = 1; j < n; j++)
        keep_transition(d, table, j, d.between(parameters, times[j - 1], times[j]));
}

/* Turns noise into deviations. Two steps are taken at once, as each waits on the one before. */
RV_INLINE double recur(diffusion d, const transitions *table, double last, double *x, size_t n) {
    size_t j = 0;
    for (; j + 2 <= n; j += 2) {
        const double a = table->scale[j] * x[j], b = table->scale[j + 1] * x[j + 1];
        if (d.decays) {
            const double first = table->decay[j], second = table->decay[j + 1];
            x[j] = fma(first, last, a);
            last = fma(first * second, last, fma(second, a, b));
        } else {
            x[j] = last + a;
            last += a + b;
        }
        x[j + 1] = last;
    }
    if (j < n) {
        const double a = table->scale[j] * x[j];
        x[j] = last = d.decays ? fma(table->decay[j], last, a) : last + a;
    }
    return last;
}

RV_INLINE void add_means(diffusion d, const double *parameters, const transitions *table,
                         double *RV_RESTRICT x, size_t n) {
    rv_four_vectors tally = 0;
    RV_INDEPENDENT
    for (size_t j = 0; j < n; tally ^= (rv_four_vectors)j++)
        x[j] = d.value(parameters, table->mean[j] + x[j]);
    rv_keep_tally(tally);
}

/* A chunk holds several whole paths, and one table serves them all. */
RV_INLINE void short_paths(diffusion d, const double *parameters, const rv_prepared *noise,
                           rv_source *source, const transitions *table, size_t n, double *out,
                           size_t paths) {
    noise->fill(noise, source, (rv_value *)out, paths * n);
    if (source->failed)
        return;
    const double first_scale = table->scale[0];
    if (n == 1)
        for (size_t i = 0; i < paths; i++)
            out[i] *= first_scale;
    else
        for (size_t i = 0; i < paths; i++)
            recur(d, table, 0, out + i * n, n);
    add_means(d, parameters, table, out, paths * n);
}

RV_INLINE void long_path(diffusion d, const double *parameters, const rv_prepared *noise,
                         rv_source *source, transitions *table, const double *times, size_t n,
                         double *out) {
    double last = 0;
    for (size_t done = 0; done < n; done += CHUNK) {
        const size_t count = rv_fewer(CHUNK, n - done);
        noise->fill(noise, source, (rv_value *)out + done, count);
        if (source->failed)
            return;
        tabulate(d, parameters, done ? times[done - 1] : d.origin, times + done, count, table);
        last = recur(d, table, last, out + done, count);
        add_means(d, parameters, table, out + done, count);
    }
}

/* There is at least one time. */
RV_INLINE rv_value draw_paths(diffusion d, const double *parameters, rv_source *source,
                              const rv_value *p) {
    const rv_prepared *noise = p[0].pointer;
    const double *times = p[1].pointer;
    double *out = (double *)p[3].pointer;
    const size_t n = (size_t)p[2].integer, paths = (size_t)p[4].integer;
    transitions table;
    if (n > CHUNK) {
        for (size_t i = 0; i < paths && !source->failed; i++)
            long_path(d, parameters, noise, source, &table, times, n, out + i * n);
        return (rv_value){0};
    }
    const size_t most = rv_fewer(CHUNK / n, paths);
    tabulate(d, parameters, d.origin, times, n, &table);
    for (size_t j = n; j < most * n; j++)
        table.mean[j] = table.mean[j - n];
    for (size_t i = 0; i < paths && !source->failed; i += most)
        short_paths(d, parameters, noise, source, &table, n, out + i * n,
                    rv_fewer(most, paths - i));
    return (rv_value){0};
}

/* The routine `name`, for a process of four parameters. */
#define RV_DIFFUSION(name, between, value, decays, origin)                                         \
    static rv_value name(rv_source *source, const rv_value *p) {                                   \
        const rv_value *given = p + FIRST_PARAMETER;                                               \
        const double parameters[] = {given[0].real, given[1].real, given[2].real, given[3].real};  \
        return draw_paths((diffusion){between, value, decays, origin}, parameters, source, p);     \
    }                                                                                              \
    typedef int name##_defined

#endif
