#include "curves/cells.h"

#include <stdlib.h>

#include "curves/ranks.h"

/* Most cuts are the ends of the line, or of a truncation, and the same for every point. */
static void tails_at(const rv_prepared *law, rv_batch batch, const double *x, rv_chance *below,
                     rv_chance *above) {
    uint64_t varied = 0;
    for (size_t i = 0; i < batch.n; i++)
        varied |= x[i] != x[0] ? 1 : 0;
    if (!varied && fabs(x[0]) > DBL_MAX) {
        below[0] = x[0] > 0 ? 1 : RV_NEVER;
        above[0] = x[0] > 0 ? RV_NEVER : 1;
    } else {
        varied |= batch.rows != NULL;
        law->curve->tails(law, rv_slice(batch, 0, varied ? batch.n : 1), x, below, above);
    }
    for (size_t i = 1; !varied && i < batch.n; i++)
        below[i] = below[0], above[i] = above[0];
}

void rv_masses_from_tails(rv_sliver *sliver, const rv_prepared *law, rv_batch batch,
                          const double *cuts, size_t cells, rv_chance *out) {
    const size_t n = batch.n;
    rv_chance *room = n ? rv_scratch(batch.source, 4 * n) : NULL;
    if (!room)
        return;
    tails_at(law, batch, cuts, room, room + n);
    for (size_t j = 0; j < cells; j++, cuts += n, out += n) {
        rv_chance *left = room + j % 2 * 2 * n, *right = room + (j + 1) % 2 * 2 * n;
        tails_at(law, batch, cuts + n, right, right + n);
        for (size_t i = 0; i < n && !batch.source->failed; i++) {
            out[i] = rv_mass_between(left[i], left[n + i], right[i], right[n + i], !sliver);
            if (!(cuts[i] < cuts[n + i]))
                out[i] = RV_NEVER;
            else if (out[i] != out[i])
                out[i] = sliver(law, batch.source, rv_row(batch, i), cuts[i], cuts[n + i]);
        }
    }
    free(room);
}

rv_chance *rv_shares(const rv_prepared *law, const rv_parameters *bounds, bool closed,
                     rv_batch batch, size_t more) {
    const size_t n = batch.n;
    rv_chance *shares = rv_scratch(batch.source, 7 * n + more);
    if (!shares)
        return NULL;
    double *cuts = shares + 3 * n;
    for (size_t i = 0; i < n; i++) {
        const double low = rv_parameter(bounds, 0, rv_row(batch, i)).real;
        cuts[i] = -RV_INFINITY, cuts[3 * n + i] = RV_INFINITY;
        cuts[n + i] = closed && law->traits & RV_ATOMS ? rv_before(low, false) : low;
        cuts[2 * n + i] = rv_parameter(bounds, 1, rv_row(batch, i)).real;
    }
    law->curve->masses(law, rv_batch_for(law, batch), cuts, 3, shares);
    return shares;
}
