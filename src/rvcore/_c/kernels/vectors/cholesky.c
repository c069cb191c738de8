/* A covariance as F' F, where F has a row for each independent normal.
 *
 * Cholesky's method in the given order is stable while no pivot is tiny. Otherwise it needs
 * pivoting: Higham, "Analysis of the Cholesky decomposition of a semi-definite matrix" (1990).
 * Every threshold is relative to a component's own variance, so units do not matter. */
#include "frame/kernel.h"

/* The pivot is the first that reaches this share of the best one. Taking the best itself would
 * let rounding break ties. */
#define GOOD_ENOUGH 0.37

typedef struct {
    const double *cov;
    double *factor;
    /* The variance that the rows so far leave unexplained; exactly 0 for their pivots. */
    double *left;
    size_t dim, rank;
    double noise;
} factoring;

static double variance(const factoring *f, size_t i) { return f->cov[i * f->dim + i]; }

static double share_left(const factoring *f, size_t i) {
    return variance(f, i) > 0 ? f->left[i] / variance(f, i) : 0;
}

/* dim if nothing is left but rounding. */
static size_t choose_pivot(const factoring *f) {
    double best = 0;
    for (size_t i = 0; i < f->dim; i++)
        best = rv_at_least(best, share_left(f, i));
    for (size_t i = 0; i < f->dim; i++)
        if (share_left(f, i) > f->noise && share_left(f, i) >= GOOD_ENOUGH * best)
            return i;
    return f->dim;
}

/* Component i's covariances that the rows so far leave unexplained. */
static void residuals(const factoring *f, size_t i, double *RV_RESTRICT row) {
    const size_t dim = f->dim;
    memcpy(row, f->cov + i * dim, dim * sizeof *row);
    for (size_t k = 0; k < f->rank; k++) {
        const double *earlier = f->factor + k * dim, weight = -earlier[i];
        for (size_t j = 0; j < dim; j++)
            row[j] = fma(weight, earlier[j], row[j]);
    }
}

static void add_row(factoring *f, size_t pivot) {
    double *row = f->factor + f->rank * f->dim;
    residuals(f, pivot, row);
    const double root = sqrt(row[pivot]), noise = f->noise * sqrt(variance(f, pivot));
    for (size_t j = 0; j < f->dim; j++) {
        /* Dropping the rounding keeps a copy of an earlier component exactly equal to it. */
        bool settled = share_left(f, j) <= f->noise && fabs(row[j]) <= noise * sqrt(variance(f, j));
        row[j] = settled || !(variance(f, j) > 0) ? 0 : row[j] / root;
        f->left[j] = fma(-row[j], row[j], f->left[j]);
    }
    f->left[pivot] = 0;
    f->rank++;
}

static void restart(factoring *f) {
    f->rank = 0;
    for (size_t i = 0; i < f->dim; i++)
        f->left[i] = variance(f, i);
}

/* (cov, dim, smallest pivot in the given order, factor, dim values of scratch): the rank. */
static rv_value cholesky(rv_source *source, const rv_value *p) {
    const size_t dim = (size_t)p[1].integer;
    factoring f = {p[0].pointer, p[3].pointer, p[4].pointer, dim, 0, 8 * DBL_EPSILON * (double)dim};
    restart(&f);
    while (f.rank < dim && share_left(&f, f.rank) > p[2].real && !source->failed) {
        add_row(&f, f.rank);
        rv_account(source, f.rank * dim / 4);
    }
    if (f.rank < dim)
        restart(&f);
    for (size_t pivot; f.rank < dim && (pivot = choose_pivot(&f)) < dim && !source->failed;) {
        add_row(&f, pivot);
        rv_account(source, f.rank * dim / 4);
    }
    return (rv_value){.integer = (int64_t)f.rank};
}

RV_EXPORT_ROUTINE(cholesky, "DidDD>i", cholesky);
