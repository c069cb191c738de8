/* (the probability up to each edge, cutpoints, their count, edges): uniform within each bin. */
#include "kernels/data/between.h"
#include "kernels/parts/indexed.h"

typedef struct {
    indexed_constants search;
    const double *edges;
} histogram_constants;

RV_INLINE histogram_constants histogram_setup(const rv_value *p) {
    return (histogram_constants){indexed_setup(p), p[3].pointer};
}

/* The first probability is 0 and the level is positive, so the search finds a right edge. */
RV_INLINE double histogram_quantile(const histogram_constants *c, rv_level level, rv_trial *t) {
    int64_t right = indexed_quantile(&c->search, level, t);
    double from = c->search.cumulative[right - 1], to = c->search.cumulative[right];
    return rv_between(c->edges, right - 1, (level.below - from) / (to - from));
}

RV_INVERSION(histogram, real, 0);
RV_EXPORT(histogram, "DIiD>d", histogram);
