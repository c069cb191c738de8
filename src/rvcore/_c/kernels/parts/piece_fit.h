/* One piece of a quantile function: x = left + s (terms[0] + s (terms[1] + ...)), where s runs from
 * 0 to 1 across the piece's probability. A piece fills one cache line.
 *
 * Derflinger, Hormann and Leydold, "Random variate generation by numerical inversion when only the
 * density is known", ACM TOMACS 20 (2010). */
#ifndef RV_PIECE_FIT_H
#define RV_PIECE_FIT_H

#include "portable.h"

#define RV_PIECE_DEGREE 5
/* The even points of a fit are interpolated, and the odd ones measure the error. */
#define RV_PIECE_POINTS (2 * RV_PIECE_DEGREE + 1)

typedef struct {
    double start, inverse_mass, left, terms[RV_PIECE_DEGREE];
} rv_piece;

#define rv_fit_piece RV_PER_ISA(rv_fit_piece)
/* From ascending x, and the distribution function there less any constant. Returns the error, which
 * is a probability. */
double rv_fit_piece(const double *x, const double *levels, rv_piece *piece);

#endif
