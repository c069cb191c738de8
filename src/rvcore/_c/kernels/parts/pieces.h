/* One piece of a quantile function: x = left + s (terms[0] + s (terms[1] + ...)), where s runs from
 * 0 to 1 across the piece's probability. A piece fills one cache line.
 *
 * Derflinger, Hormann and Leydold, "Random variate generation by numerical inversion when only the
 * density is known", ACM TOMACS 20 (2010). */
#ifndef RV_PIECES_H
#define RV_PIECES_H

#define RV_PIECE_DEGREE 5

typedef struct {
    double start, inverse_mass, left, terms[RV_PIECE_DEGREE];
} rv_piece;

#endif
