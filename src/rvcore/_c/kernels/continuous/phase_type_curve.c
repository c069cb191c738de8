/* The curve of the time until a chain is absorbed.
 *
 * The chain's state at time t is a row of chances, the absorbing state last. A step is so short
 * that no phase is left more than once in it on average. Within one, the state is a Poisson mixture
 * of the powers of the uniformised chain, and whole steps come from squares of that. All terms are
 * positive, so each entry keeps its digits: Xue and Ye, "Computing exponentials of essentially
 * non-negative matrices entrywise to high relative accuracy", Math. Comp. 82 (2013). Each square's
 * rows are scaled to sum to 1, or a slow phase's rounding would double with every squaring. */
#include <stdlib.h>

#include "curves/cells.h"
#include "curves/named.h"

/* As in _laws/continuous/phase_type.py. The series goes so far beyond the longest path. */
#define MOST_STATES 257
#define MORE_TERMS 22
#define MOST_TERMS (MOST_STATES + MORE_TERMS)

typedef struct {
    /* Rows of `size` chances: the uniformised chain, the start after each number of its jumps, and
     * the transitions over 1, 2, 4, ... steps. */
    rv_chance *jump, *starts, *squares;
    size_t size, terms, levels;
    double step, horizon;
    /* The exponential law of the same mean, which has the same outline. */
    const rv_prepared *guide;
} phases_constants;

/* (tables, states, levels, step, guide) */
static phases_constants phases_setup(const rv_value *p) {
    const size_t size = (size_t)p[1].integer, terms = size + MORE_TERMS;
    rv_chance *jump = p[0].pointer, *starts = jump + size * size;
    phases_constants c = {jump,      starts,    starts + terms * size,
                          size,      terms,     (size_t)p[2].integer,
                          p[3].real, p[3].real, p[4].pointer};
    for (size_t k = 1; k < c.levels; k++)
        c.horizon *= 2;
    return c;
}

/* One entry of a product, where it is too small for plain arithmetic. */
static rv_chance faint_entry(const rv_chance *row, const uint16_t *used, size_t count,
                             const rv_chance *column, size_t stride) {
    double logs[MOST_TERMS], top = RV_NEVER, sum = 0;
    size_t n = 0;
    for (size_t k = 0; k < count; k++)
        if (column[used[k] * stride] != RV_NEVER) {
            logs[n] = rv_log_chance(row[used[k]]) + rv_log_chance(column[used[k] * stride]);
            top = rv_at_least(top, logs[n++]);
        }
    for (size_t k = 0; k < n; k++)
        sum += logs[k] - top > -45 ? rv_scalar_exp(logs[k] - top) : 0;
    return sum > 0 ? rv_chance_from_log(top + rv_scalar_log(sum)) : RV_NEVER;
}

/* A row of `length` chances times a matrix of `size` columns. `out` may be the row. */
static void multiply(rv_source *source, const rv_chance *row, size_t length,
                     const rv_chance *matrix, size_t size, rv_chance *out) {
    double sums[MOST_STATES];
    uint16_t used[MOST_TERMS];
    size_t count = 0;
    memset(sums, 0, size * sizeof *sums);
    for (size_t i = 0; i < length; i++) {
        const rv_chance weight = row[i];
        if (weight != RV_NEVER)
            used[count++] = (uint16_t)i;
        if (weight > 0)
            for (size_t j = 0; j < size; j++)
                sums[j] = fma(weight, rv_at_least(matrix[i * size + j], 0), sums[j]);
    }
    for (size_t j = 0; j < size; j++)
        if (sums[j] < 0x1p100 * RV_FAINT)
            sums[j] = faint_entry(row, used, count, matrix + j, size);
    memcpy(out, sums, size * sizeof *out);
    rv_account(source, count * size);
}

/* Fills the rows after the first with the state after each number of jumps. */
static void follow_jumps(const phases_constants *c, rv_source *source, rv_chance *rows) {
    for (size_t k = 1; k < c->terms; k++, rows += c->size)
        multiply(source, rows, c->size, c->jump, c->size, rows + c->size);
}

/* The state after a time of at most a step, from such rows. */
static void within_step(const phases_constants *c, rv_source *source, const rv_chance *rows,
                        double time, rv_chance *state) {
    const rv_chance mean = rv_ratio(time, c->step);
    rv_chance weights[MOST_TERMS];
    weights[0] = rv_scalar_exp(-rv_plain(mean));
    for (size_t k = 1; k < c->terms; k++)
        weights[k] = rv_chance_over(rv_chance_times(weights[k - 1], mean), (double)k);
    multiply(source, weights, c->terms, rows, c->size, state);
}

/* The same after any time. Beyond the horizon, the logarithms are proportional to it. */
static void state_after(const phases_constants *c, rv_source *source, const rv_chance *rows,
                        double time, rv_chance *state) {
    const double reached = rv_clamp(time, 0, c->horizon);
    double steps = floor(reached / c->step);
    within_step(c, source, rows, reached - steps * c->step, state);
    for (const rv_chance *square = c->squares; steps > 0; square += c->size * c->size) {
        const double half = floor(steps / 2);
        if (steps != 2 * half)
            multiply(source, state, c->size, square, c->size, state);
        steps = half;
    }
    for (size_t j = 0; time > c->horizon && j + 1 < c->size; j++)
        state[j] *= time / c->horizon;
}

static void tails(const rv_prepared *law, rv_batch batch, const double *x, rv_chance *below,
                  rv_chance *above) {
    const phases_constants *c = RV_CONSTANTS(phases, law);
    rv_chance state[MOST_STATES];
    for (size_t i = 0; i < batch.n && !batch.source->failed; i++) {
        state_after(c, batch.source, c->starts, x[i], state);
        rv_chance ended = state[c->size - 1], running = RV_NEVER;
        for (size_t j = 0; ended > 0.5 && j + 1 < c->size; j++)
            running = rv_chance_plus(running, state[j]);
        below[i] = ended > 0.5 ? 1 - rv_at_least(running, 0) : ended;
        above[i] = ended > 0.5 ? running : 1 - rv_at_least(ended, 0);
    }
}

/* The chain starts afresh from where it is at a. */
static rv_chance sliver(const rv_prepared *law, rv_source *source, int64_t row, double a,
                        double b) {
    const phases_constants *c = RV_CONSTANTS(phases, law);
    rv_chance state[MOST_STATES], *rows = rv_scratch(source, c->terms * c->size);
    (void)row;
    if (!rows)
        return RV_NEVER;
    state_after(c, source, c->starts, a, rows);
    rows[c->size - 1] = RV_NEVER;
    follow_jumps(c, source, rows);
    state_after(c, source, rows, b - rv_at_least(a, 0), state);
    free(rows);
    return state[c->size - 1];
}

static void masses(const rv_prepared *law, rv_batch batch, const double *cuts, size_t cells,
                   rv_chance *out) {
    rv_masses_from_tails(sliver, law, batch, cuts, cells, out);
}

static void log_density(const rv_prepared *law, rv_batch batch, const double *x, double *out) {
    const phases_constants *c = RV_CONSTANTS(phases, law);
    const size_t last = c->size - 1;
    rv_chance state[MOST_STATES];
    for (size_t i = 0; i < batch.n && !batch.source->failed; i++) {
        rv_chance flow = RV_NEVER;
        state_after(c, batch.source, c->starts, x[i], state);
        for (size_t j = 0; x[i] >= 0 && j < last; j++)
            flow = rv_chance_plus(flow, rv_chance_times(state[j], c->jump[j * c->size + last]));
        out[i] = rv_log_chance(flow) - rv_scalar_log(c->step);
    }
}

static void estimate(const rv_prepared *law, rv_batch batch, const double *below,
                     const double *above, double *x, uint64_t *settled) {
    const rv_prepared *guide = RV_CONSTANTS(phases, law)->guide;
    guide->curve->estimate(guide, batch, below, above, x, settled);
    memset(settled, 0, batch.n * sizeof *settled);
}

static rv_outline outline(const rv_prepared *law, int64_t row, double a, double b,
                          bool every_atom) {
    const rv_prepared *guide = RV_CONSTANTS(phases, law)->guide;
    return guide->curve->outline(guide, row, a, b, every_atom);
}

static const rv_curve phases = {masses, tails, log_density, estimate, outline, NULL};

static void prepare(rv_prepared *law, const rv_value *p) {
    *(phases_constants *)law->constants = phases_setup(p);
    rv_prepare_curve(law, &phases, 0);
}

static const rv_kernel kernel = {.prepare = prepare};
RV_EXPORT(phase_type_curve, "Diidk>d", kernel);

static void make_whole(rv_chance *row, size_t size) {
    double total = 0;
    for (size_t j = 0; j < size; j++)
        total += rv_at_least(row[j], 0);
    for (size_t j = 0; j < size; j++)
        row[j] = row[j] > 0 ? rv_chance_over(row[j], total) : row[j];
}

/* Takes the curve's arguments. The tables come with the rates between the states and then the
 * probabilities of the start, and leave complete. */
static rv_value tabulate(rv_source *source, const rv_value *p) {
    const phases_constants c = phases_setup(p);
    const size_t size = c.size;
    for (size_t i = 0; i < size; i++) {
        rv_chance *row = c.jump + i * size;
        double leaves = 0;
        for (size_t j = 0; j < size; j++)
            leaves += row[j] * c.step, row[j] = rv_ratio(row[j], 1 / c.step);
        row[i] = rv_chance_of(1 - leaves);
        c.starts[i] = rv_chance_of(c.starts[i]);
    }
    follow_jumps(&c, source, c.starts);
    rv_chance *rows = rv_scratch(source, c.terms * size);
    for (size_t i = 0; i < size && !source->failed; i++) {
        for (size_t j = 0; j < size; j++)
            rows[j] = i == j ? 1 : RV_NEVER;
        follow_jumps(&c, source, rows);
        within_step(&c, source, rows, c.step, c.squares + i * size);
        make_whole(c.squares + i * size, size);
    }
    free(rows);
    for (size_t k = 1; k < c.levels; k++) {
        rv_chance *square = c.squares + k * size * size;
        const rv_chance *root = square - size * size;
        for (size_t i = 0; i < size && !source->failed; i++) {
            multiply(source, root + i * size, size, root, size, square + i * size);
            make_whole(square + i * size, size);
        }
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(tabulate_phases, "Diidk>i", tabulate);
