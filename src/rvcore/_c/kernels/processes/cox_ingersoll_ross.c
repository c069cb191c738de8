/* Steps of the square-root diffusion, which are multiples of noncentral chi-square variates:
 * Glasserman, Monte Carlo Methods in Financial Engineering (2004), section 3.4.
 *
 * A step is a gamma variate plus a part that carries the last value. Above one degree of freedom
 * that part is a shifted normal's square, and otherwise it is the excess of
 * kernels/continuous/noncentral.h. No variate's law depends on the path, so all come in blocks. */
#include "frame/kernel.h"
#include "math/exp.h"

/* Values in a tile, which holds the steps of some paths at some times. */
#define TILE 256
#define LEAST_WIDTH 32

typedef struct {
    const rv_prepared *gamma, *normal, *exponential;
    bool has_few_degrees;
    double reversion, sigma;
} process;

typedef struct {
    /* For each time. `span` is the integral of the decay over the step. */
    _Alignas(64) double decay[TILE], span[TILE], spread[TILE];
    /* For each time and then each path. Values replace the gamma variates. */
    double values[TILE], normals[2 * TILE], exponentials[TILE];
    double last[TILE];
} tile;

static void tabulate(const process *c, double from, const double *times, size_t n,
                     tile *RV_RESTRICT t) {
    const double reversion = c->reversion, sigma = c->sigma;
    t->span[0] = times[0] - from;
    for (size_t j = 1; j < n; j++)
        t->span[j] = times[j] - times[j - 1];
    for (size_t j = 0; j < n; j++) {
        const double gap = t->span[j], pull = reversion * gap, span = -rv_expm1(-pull) / reversion;
        t->decay[j] = rv_exp(-pull);
        /* A pull too small to matter may have underflowed. */
        t->span[j] = pull < 0x1p-54 ? gap : span;
        t->spread[j] = 0.5 * sigma * sqrt(t->span[j]);
    }
}

RV_INLINE double step(bool has_few_degrees, const tile *t, size_t j, size_t k, double last) {
    const double kept = t->decay[j] * last, spread = t->spread[j];
    const double left = has_few_degrees ? kept - 2 * spread * spread * t->exponentials[k] : kept;
    const double shifted = fma(spread, t->normals[k], sqrt(fabs(left)));
    double carried = shifted * shifted;
    if (has_few_degrees) {
        const double other = spread * t->normals[TILE + k], excess = fma(other, other, carried);
        carried = left < 0 ? 0 : excess;
    }
    return fma(t->span[j], t->values[k], spread > 0 ? carried : kept);
}

RV_INLINE void advance(bool has_few_degrees, tile *t, size_t n, size_t width) {
    if (width == 1) {
        double last = t->last[0];
        for (size_t j = 0; j < n; j++)
            t->values[j] = last = step(has_few_degrees, t, j, j, last);
        t->last[0] = last;
        return;
    }
    for (size_t j = 0; j < n; j++) {
        RV_INDEPENDENT
        for (size_t i = 0; i < width; i++)
            t->values[j * width + i] = t->last[i] =
                step(has_few_degrees, t, j, j * width + i, t->last[i]);
    }
}

static bool draw_noise(const process *c, rv_source *source, tile *t, size_t count) {
    c->gamma->fill(c->gamma, source, (rv_value *)t->values, count);
    c->normal->fill(c->normal, source, (rv_value *)t->normals, count);
    if (c->has_few_degrees) {
        c->normal->fill(c->normal, source, (rv_value *)t->normals + TILE, count);
        c->exponential->fill(c->exponential, source, (rv_value *)t->exponentials, count);
    }
    return !source->failed;
}

/* (gamma, normal, exponential, whether there is at most one degree of freedom, reversion, sigma,
 * start, its time, times, their number, the result, its number of paths) */
static rv_value cox_ingersoll_ross(rv_source *source, const rv_value *p) {
    const process c = {p[0].pointer,      p[1].pointer, p[2].pointer,
                       p[3].integer != 0, p[4].real,    p[5].real};
    const double start = p[6].real, origin = p[7].real, *times = p[8].pointer;
    const size_t n = p[9].word, paths = p[11].word;
    const size_t widest = TILE / rv_fewer(n, TILE / LEAST_WIDTH);
    tile t;
    for (size_t first = 0; first < paths; first += widest) {
        const size_t width = rv_fewer(widest, paths - first), longest = TILE / width;
        double *out = (double *)p[10].pointer + first * n;
        for (size_t i = 0; i < width; i++)
            t.last[i] = start;
        for (size_t done = 0; done < n; done += longest) {
            const size_t length = rv_fewer(longest, n - done);
            if (!draw_noise(&c, source, &t, length * width))
                return (rv_value){0};
            tabulate(&c, done ? times[done - 1] : origin, times + done, length, &t);
            if (c.has_few_degrees)
                advance(true, &t, length, width);
            else
                advance(false, &t, length, width);
            for (size_t i = 0; i < width; i++)
                for (size_t j = 0; j < length; j++)
                    out[i * n + done + j] = t.values[j * width + i];
        }
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(cox_ingersoll_ross, "kkkiddddDiDi>i", cox_ingersoll_ross);
