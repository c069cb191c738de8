/* Quantiles of any curve: its own estimate, or else a search of its distribution function.
 *
 * The search keeps the answer between two ranks and closes in until they are neighbours. So it ends
 * where the function has just risen, which is on an atom or in a density, and never in a gap. It
 * follows secants of the tail's logarithm while they gain. Otherwise it strides out and halves,
 * which bounds its steps. */
#include <stdlib.h>

#include "curves/curve.h"
#include "curves/ranks.h"
#include "frame/environment.h"

/* With so few breaks left, it tries those. */
#define FEW_BREAKS 32
#define MOST_SECANTS 48
/* About a millionth of a real value. */
#define FIRST_STRIDE (UINT64_C(1) << 32)

typedef struct {
    size_t place;
    int64_t row;
    double target, log_target;
    /* The level is not reached at `low`, and is at `high`. */
    int64_t low, high;
    /* The last two tries, and by how much each passed the level. */
    double x, miss, earlier_x, earlier_miss;
    uint64_t stride;
    int tries;
    bool upper, smooth;
} search;

static search start(const rv_prepared *law, rv_outline whole, int64_t row, double guess) {
    const bool integer = law->traits & RV_INTEGER;
    const double first = rv_at_least(whole.first, -DBL_MAX), last = rv_at_most(whole.last, DBL_MAX);
    search s = {.row = row, .low = rv_rank(first, integer) - 1, .high = rv_rank(last, integer)};
    s.x = rv_clamp(guess == guess ? guess : 0, first, rv_at_least(rv_before(last, integer), first));
    s.x = integer ? floor(s.x) : s.x;
    s.smooth = !(law->traits & (RV_ATOMS | RV_CALLS_OUT)) &&
               whole.breaks == (fabs(whole.first) <= DBL_MAX) + (fabs(whole.last) <= DBL_MAX);
    s.stride = law->traits & RV_ATOMS ? 1 : FIRST_STRIDE;
    return s;
}

/* Across magnitudes it follows the ranks, which are about logarithms. */
static double secant(const search *s, bool integer) {
    const double share = s->miss / (s->earlier_miss - s->miss), ratio = s->x / s->earlier_x;
    if (integer || !(ratio > 0) || (ratio > 0.25 && ratio < 4))
        return fma(share, s->x - s->earlier_x, s->x);
    const double rank = (double)rv_rank(s->x, false),
                 earlier = (double)rv_rank(s->earlier_x, false);
    const double found = fma(share, rank - earlier, rank);
    return fabs(found) < 0x1.ffp62 ? rv_at_rank((int64_t)found, false) : (double)NAN;
}

static double next_try(const rv_prepared *law, search *s) {
    const bool integer = law->traits & RV_INTEGER;
    const int64_t rank = rv_rank(s->x, integer);
    if (!s->smooth && s->tries > 1) {
        const double low = rv_at_rank(s->low, integer), high = rv_at_rank(s->high, integer);
        const rv_outline left = law->curve->outline(law, s->row, low, high, !integer);
        if (left.breaks > 0 && left.breaks <= FEW_BREAKS && !integer)
            return left.middle < high ? left.middle : rv_before(high, integer);
    }
    if (s->tries > 1 && s->tries < MOST_SECANTS && fabs(s->miss) < 0.7 * fabs(s->earlier_miss)) {
        const double x = secant(s, integer);
        const int64_t found = fabs(x) <= DBL_MAX ? rv_rank(x, integer) : s->low;
        if (s->low < found && found < s->high) {
            const uint64_t moved =
                rv_ranks_between(found < rank ? found : rank, found < rank ? rank : found);
            s->stride = moved / 4 + 1;
            return rv_at_rank(found, integer);
        }
        if (fabs(x) <= DBL_MAX && found == rank)
            s->stride = 1;
    }
    const uint64_t half = rv_ranks_between(s->low, s->high) / 2;
    const uint64_t step = s->stride < half ? s->stride : half;
    s->stride = step < UINT64_C(1) << 59 ? step * (step < 4 ? 4 : 16) : step;
    return rv_at_rank(rv_rank_after(rank, rank == s->low ? step : 0 - step), integer);
}

/* Takes in the tail at the last try, and tells whether the search has ended. */
static bool narrow(search *s, rv_chance tail, bool integer) {
    const double plain = rv_plain(tail), ratio = plain / s->target;
    const bool reached = s->upper ? plain <= s->target : plain >= s->target;
    const double excess = ratio > 0.5 && ratio < 2
                              ? rv_scalar_log1p((plain - s->target) / s->target)
                              : rv_log_chance(tail) - s->log_target;
    s->miss = s->upper ? -excess : excess;
    s->tries++;
    *(reached ? &s->high : &s->low) = rv_rank(s->x, integer);
    if (s->smooth && fabs(excess) <= 0x1p-51) {
        s->high = rv_rank(s->x, integer);
        return true;
    }
    return rv_ranks_between(s->low, s->high) <= 1;
}

static void solve(const rv_prepared *law, rv_source *source, search *open, size_t n, double *x) {
    const bool integer = law->traits & RV_INTEGER;
    double *tried = rv_scratch(source, 4 * n);
    if (!tried)
        return;
    rv_chance *below = tried + n, *above = below + n;
    int64_t *rows = (int64_t *)(above + n);
    while (n) {
        for (size_t i = 0; i < n; i++)
            tried[i] = open[i].x, rows[i] = open[i].row;
        rv_tails(law, rv_batch_for(law, (rv_batch){source, rows, n}), tried, below, above);
        if (source->failed)
            break;
        size_t left = 0;
        for (size_t i = 0; i < n; i++) {
            search *s = open + i;
            if (narrow(s, s->upper ? above[i] : below[i], integer)) {
                /* A value too small for a double is 0. */
                const bool underflows = s->smooth && s->low == 0 && s->high == 1;
                x[s->place] = underflows ? 0 : rv_at_rank(s->high, integer);
                continue;
            }
            const double next = next_try(law, s);
            s->earlier_x = s->x, s->earlier_miss = s->miss, s->x = next;
            if (left++ != i)
                open[left - 1] = *s;
        }
        n = left;
    }
    free(tried);
}

static void search_unsettled(const rv_prepared *law, rv_batch batch, rv_side side,
                             const double *below, const double *above, const uint64_t *settled,
                             size_t count, double *x) {
    search *open = rv_scratch(batch.source, count * (sizeof(search) / sizeof(double) + 1));
    if (!open)
        return;
    rv_outline whole = rv_whole_outline(law, rv_row(batch, 0));
    for (size_t i = 0, k = 0; i < batch.n; i++) {
        if (settled[i])
            continue;
        whole = batch.rows ? rv_whole_outline(law, batch.rows[i]) : whole;
        search *s = open + k++;
        *s = start(law, whole, rv_row(batch, i), x[i]);
        s->place = i;
        s->upper = side == RV_SMALLER || !(law->traits & RV_ATOMS) ? above[i] < below[i]
                                                                   : side == RV_ABOVE;
        s->target = s->upper ? above[i] : below[i];
        s->log_target = rv_scalar_log(s->target);
    }
    solve(law, batch.source, open, count, x);
    free(open);
}

void rv_quantiles(const rv_prepared *law, rv_batch batch, rv_side side, const double *below,
                  const double *above, double *x) {
    const unsigned flushing = rv_stop_flushing();
    for (size_t done = 0; done < batch.n && !batch.source->failed; done += RV_BLOCK) {
        const rv_batch part = rv_slice(batch, done, RV_BLOCK);
        uint64_t settled[RV_BLOCK];
        size_t count = 0;
        law->curve->estimate(law, part, below + done, above + done, x + done, settled);
        rv_account(batch.source, 64 * part.n);
        if (batch.source->failed)
            break;
        for (size_t i = 0; i < part.n; i++)
            count += settled[i] ? 0 : 1;
        if (count)
            search_unsettled(law, part, side, below + done, above + done, settled, count, x + done);
    }
    rv_flush_again(flushing);
}
