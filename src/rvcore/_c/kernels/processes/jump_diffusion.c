/* Adds a compound Poisson process to the exponents of paths, by drawing the time of each jump:
 * Glasserman, Monte Carlo Methods in Financial Engineering (2004), section 3.5.
 *
 * One Poisson process of rate 1 runs through all the paths, end to end. */
#include "frame/kernel.h"
#include "kernels/processes/growth.h"

typedef struct {
    const rv_prepared *gap_law, *size_law;
    bool is_integer;
    /* How many are drawn at once, and how many of those are used. */
    size_t count, used;
    /* The next jump's time, in mean gaps from the start of the current path. */
    double due;
    rv_value gaps[RV_BLOCK], sizes[RV_BLOCK];
} jumps;

static bool restock(jumps *j, rv_source *source) {
    j->gap_law->fill(j->gap_law, source, j->gaps, j->count);
    if (!source->failed)
        j->size_law->fill(j->size_law, source, j->sizes, j->count);
    if (j->is_integer && !source->failed)
        rv_make_real(j->sizes, j->count);
    return !source->failed;
}

RV_INLINE void add_jumps(jumps *j, rv_source *source, double rate, const double *times, size_t n,
                         double *path) {
    double due = j->due, total = 0;
    size_t used = j->used;
    for (size_t k = 0; k < n; k++) {
        for (const double now = rate * times[k]; due < now; used++) {
            if (used == j->count) {
                if (!restock(j, source))
                    return;
                used = 0;
            }
            /* With finite terms, a total that overflows never becomes NaN. */
            total += rv_clamp(j->sizes[used].real, -DBL_MAX, DBL_MAX);
            due += j->gaps[used].real;
        }
        path[k] += total;
    }
    j->due = due - rate * times[n - 1], j->used = used;
}

/* (unit gaps, sizes, whether those are integers, times, their number, paths, their number, rate,
 * start). Values replace the exponents. */
static rv_value jump_paths(rv_source *source, const rv_value *p) {
    const double *times = p[3].pointer, rate = p[7].real, start = p[8].real;
    const size_t n = p[4].word, paths = p[6].word, together = 1 + RV_CACHED / n;
    const double expected = rate * times[n - 1] * (double)paths;
    jumps j = {.gap_law = p[0].pointer, .size_law = p[1].pointer, .is_integer = p[2].integer != 0};
    j.used = j.count = (size_t)rv_at_most(expected + 1, RV_BLOCK);
    j.due = j.gap_law->draw(j.gap_law, source).real;
    source->watchers++;
    for (size_t done = 0; done < paths && !source->failed; done += together) {
        const size_t count = rv_fewer(together, paths - done);
        double *out = (double *)p[5].pointer + done * n;
        for (size_t i = 0; i < count && !source->failed; i++)
            add_jumps(&j, source, rate, times, n, out + i * n);
        for (size_t i = 0; i < count * n; i++)
            out[i] = rv_grown(start, out[i]);
        rv_account(source, count * n);
    }
    source->watchers--;
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(jump_paths, "kkiDiDidd>i", jump_paths);
