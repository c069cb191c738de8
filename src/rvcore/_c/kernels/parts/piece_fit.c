/* Fits pieces of a quantile function to points of the distribution function. */
#include "kernels/parts/piece_fit.h"
#include "frame/kernel.h"
#include "math/polynomial.h"

#define DEGREE RV_PIECE_DEGREE
#define POINTS RV_PIECE_POINTS

/* Newton's divided differences, multiplied out. The curve passes through (0, 0). */
static void interpolate(const double *s, const double *y, double *terms) {
    double c[DEGREE + 1];
    for (int i = 0; i <= DEGREE; i++)
        c[i] = y[2 * i];
    for (int order = 1; order <= DEGREE; order++)
        for (int i = DEGREE; i >= order; i--)
            c[i] = (c[i] - c[i - 1]) / (s[2 * i] - s[2 * (i - order)]);
    for (int node = DEGREE - 1; node > 0; node--)
        for (int i = node; i < DEGREE; i++)
            c[i] -= s[2 * node] * c[i + 1];
    memcpy(terms, c + 1, DEGREE * sizeof *terms);
}

_Static_assert(DEGREE == 5, "the binomials are written out");

/* A polynomial is positive on [0, 1] if its Bernstein coefficients are. */
static bool is_positive(const double *slope) {
    static const double binomials[DEGREE] = {1, 4, 6, 4, 1};
    double b[DEGREE];
    for (int i = 0; i < DEGREE; i++)
        b[i] = slope[i] / binomials[i];
    for (int order = 1; order < DEGREE; order++)
        for (int i = DEGREE - 1; i >= order; i--)
            b[i] += b[i - 1];
    bool positive = true;
    for (int i = 0; i < DEGREE; i++)
        positive &= b[i] > 0;
    return positive;
}

/* The largest error in s. The piece is a line unless a polynomial is increasing and better. */
static double fit(const double *s, const double *y, double width, rv_piece *piece) {
    double terms[DEGREE], slope[DEGREE], straight = 0, curved = 0, size = 0;
    interpolate(s, y, terms);
    for (int i = 0; i < DEGREE; i++) {
        slope[i] = (i + 1) * terms[i];
        size += fabs(terms[i]) * width;
    }
    for (int i = 1; i < POINTS - 1; i++)
        straight = rv_at_least(straight, fabs(s[i] - y[i]));
    for (int i = 1; i < POINTS; i += 2) {
        double miss = fma(s[i], RV_POLYNOMIAL(terms, s[i]), -y[i]) / RV_POLYNOMIAL(slope, s[i]);
        /* A point that fell on a node tests nothing. */
        curved = y[i - 1] < y[i] && y[i] < y[i + 1] ? rv_at_least(curved, fabs(miss)) : 1;
    }
    bool curves = is_positive(slope) && size <= DBL_MAX && curved < straight;
    for (int i = 0; i < DEGREE; i++)
        piece->terms[i] = width * (curves ? terms[i] : i == 0);
    return curves ? curved : straight;
}

double rv_fit_piece(const double *x, const double *levels, rv_piece *piece) {
    double width = x[POINTS - 1] - x[0], s[POINTS], y[POINTS];
    double mass = rv_at_least(levels[POINTS - 1] - levels[0], DBL_MIN);
    for (int i = 0; i < POINTS; i++) {
        s[i] = (levels[i] - levels[0]) / mass;
        y[i] = (x[i] - x[0]) / width;
    }
    *piece = (rv_piece){levels[0], 1 / mass, x[0], {0}};
    return mass * rv_at_most(fit(s, y, width, piece), 1);
}

/* (x, levels, n, pieces, errors) */
static rv_value fit_pieces(rv_source *source, const rv_value *p) {
    (void)source;
    const double *x = p[0].pointer, *levels = p[1].pointer;
    rv_piece *pieces = p[3].pointer;
    double *errors = p[4].pointer;
    for (size_t k = 0; k < p[2].word; k++)
        errors[k] = rv_fit_piece(x + k * POINTS, levels + k * POINTS, pieces + k);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(fit_pieces, "DDiDD>i", fit_pieces);
