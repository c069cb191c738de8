/* The masses of a curve between cuts. */
#ifndef RV_CELLS_H
#define RV_CELLS_H

#include "curves/curve.h"

/* The mass between two points, from their tails. It is NaN where that would lose over six bits. */
RV_INLINE rv_chance rv_mass_between(rv_chance left_below, rv_chance left_above,
                                    rv_chance right_below, rv_chance right_above, bool anyway) {
    const bool lower = right_below <= left_above;
    const rv_chance tail = lower ? right_below : left_above;
    const rv_chance mass = rv_chance_less(tail, lower ? left_below : right_above);
    return anyway || mass >= rv_chance_times(tail, 0x1p-6) ? mass : (double)NAN;
}

/* The mass of (a, b], where that is a sliver of a tail. */
typedef rv_chance rv_sliver(const rv_prepared *law, rv_source *source, int64_t row, double a,
                            double b);

#define rv_masses_from_tails RV_PER_ISA(rv_masses_from_tails)
#define rv_shares RV_PER_ISA(rv_shares)
/* For a curve that has a formula for its tails. With no `sliver`, every mass is a difference. */
void rv_masses_from_tails(rv_sliver *sliver, const rv_prepared *law, rv_batch batch,
                          const double *cuts, size_t cells, rv_chance *out);
/* The masses under, between and over two bounds, at 0, n and 2 n of some scratch that has `more`
 * doubles to spare from 7 n. An atom at the lower bound is between them if it is `closed`. */
rv_chance *rv_shares(const rv_prepared *law, const rv_parameters *bounds, bool closed,
                     rv_batch batch, size_t more);

#endif
