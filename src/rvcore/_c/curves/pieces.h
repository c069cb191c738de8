/* A curve's quantile function as polynomial pieces, cut by a fixed rule. */
#ifndef RV_CURVE_PIECES_H
#define RV_CURVE_PIECES_H

#include "curves/curve.h"
#include "kernels/parts/piece_table.h"

/* Pieces cover the levels above this and up to 1 less this. The rest take the exact quantile. */
#define RV_PIECES_OCTAVES 18
#define RV_PIECES_REACH (1.0 / (1 << RV_PIECES_OCTAVES))

#define rv_piece_at RV_PER_ISA(rv_piece_at)
#define rv_all_pieces RV_PER_ISA(rv_all_pieces)

/* The one piece that serves a level, at a cost of microseconds. */
rv_piece rv_piece_at(const rv_prepared *law, rv_source *source, double level);
/* The same pieces for every level, in order and to be freed. NULL if they are too many, or if the
 * source has failed. */
rv_piece *rv_all_pieces(const rv_prepared *law, rv_source *source, size_t *count);

#endif
