/* The mean and standard deviation of any curve, from its tails.
 *
 * With c the median and T(x) the tail beyond x on its side, E[X - c] is the integral of T on the
 * right less that on the left, and E[(X - c)^2] is the integral of 2 |x - c| T. As T is monotone, a
 * few values bound what lies between them, and no peak can hide. The law's outline gives its atoms,
 * and tells which moments exist. */
#include <stdlib.h>

#include "curves/curve.h"
#include "curves/ranks.h"
#include "special/coefficients.h"

#define NODES RV_LENGTH(rv_lobatto_nodes)
/* A first scan steps out by this factor. */
#define STRIDE 16
#define MOST_STEPS 528
#define TOLERANCE 1e-12
#define USUAL_PANELS 500
#define MOST_PANELS 300000
#define MOST_WAITING 256
#define MOST_SUMMED 64
#define MOST_POINTS (MOST_SUMMED + 1)
/* An interval with more breaks than this may be integrated across them. */
#define FEW_BREAKS 64

RV_IMPORT(real_truncated_curve);

/* The two integrals, with distances in units. */
typedef struct {
    double first, second;
} pair;

typedef struct {
    const rv_prepared *law;
    rv_source *source;
    int64_t rows[MOST_POINTS];
    bool integer, has_variance;
    double centre, unit;
    /* Lower bounds of the integrals, and the errors so far. */
    pair size, error;
    size_t panels;
} problem;

static void tails_at(problem *p, bool upper, const double *x, size_t n, rv_chance *out) {
    rv_chance other[MOST_POINTS];
    const rv_batch batch = rv_batch_for(p->law, (rv_batch){p->source, p->rows, n});
    rv_tails(p->law, batch, x, upper ? other : out, upper ? out : other);
    for (size_t i = 0; p->source->failed && i < n; i++)
        out[i] = RV_NEVER;
}

static double log_in_units(const problem *p, double from, double to) {
    const double length = fabs(to - from);
    if (length == 0)
        return RV_NEVER;
    return (length > DBL_MAX ? rv_scalar_log(fabs(to / 2 - from / 2)) + RV_LN2
                             : rv_scalar_log(length)) -
           rv_scalar_log(p->unit);
}

/* If the tail at x held from a to b. */
static pair term(const problem *p, rv_chance tail, double x, double a, double b) {
    const double width = fabs(b - a) / p->unit, reach = fabs(x - p->centre) / p->unit;
    if (tail > 0 && width < 0x1p500 && reach < 0x1p500)
        return (pair){tail * width, p->has_variance ? 2 * tail * width * reach : 0};
    /* A length may overflow in units, where the tail is small enough to make up for it. */
    const double first = rv_log_chance(tail) + log_in_units(p, a, b);
    const double second = first + log_in_units(p, p->centre, x);
    return (pair){rv_plain(rv_chance_from_log(first)),
                  p->has_variance ? 2 * rv_plain(rv_chance_from_log(second)) : 0};
}

/* The mean of the polynomial through the points: over [-1, 1] or, if h is not 0, over the midpoints
 * of its 1 / h equal parts. Going through the points as they were rounded spares their error. */
static double polynomial_mean(const double *t, double *c, double h) {
    _Static_assert(NODES == 9, "the means of the powers are written out");
    for (size_t node = 0; node < NODES - 1; node++)
        for (size_t i = node + 1; i < NODES; i++)
            c[i] = (c[i] - c[node]) / (t[i] - t[node]);
    for (size_t node = NODES - 1; node-- > 0;)
        for (size_t i = node; i < NODES - 1; i++)
            c[i] -= t[node] * c[i + 1];
    const double s = h * h, sixth = (3 + s * (31 * s - 18)) / 21;
    const double eighth = (5 + s * (s * (239 - 381 * s) - 55)) / 45;
    return c[0] + (1 - s) * (c[2] / 3 + c[4] * (3 - 7 * s) / 15 + c[6] * sixth + c[8] * eighth);
}

static pair plus(pair a, pair b) { return (pair){a.first + b.first, a.second + b.second}; }

static pair gap_between(pair a, pair b) {
    return (pair){fabs(a.first - b.first), fabs(a.second - b.second)};
}

static bool is_slight(const problem *p, pair miss) {
    return miss.first <= TOLERANCE * p->size.first && miss.second <= TOLERANCE * p->size.second;
}

static rv_outline outline_of(const problem *p, double a, double b) {
    return p->law->curve->outline(p->law, p->rows[0], a, b, !p->integer);
}

/* Over the few values from a and under b, as if the law took no others. */
static pair value_by_value(problem *p, bool upper, double a, size_t count) {
    double x[MOST_POINTS];
    rv_chance tails[MOST_POINTS];
    pair total = {0, 0};
    for (size_t i = 0; i <= count; i++)
        x[i] = rv_at_rank(rv_rank(a, p->integer) + (int64_t)i, p->integer);
    tails_at(p, upper, x, count + 1, tails);
    for (size_t i = 0; i < count; i++) {
        const double middle = x[i] / 2 + x[i + 1] / 2;
        total = plus(total, term(p, tails[i], middle, x[i], x[i + 1]));
        /* A density's share of the step may lie anywhere between the two doubles. */
        if (p->integer || tails[i] == tails[i + 1] ||
            (p->law->traits & RV_ATOMS && outline_of(p, x[i], x[i + 1]).breaks > 0))
            continue;
        const rv_chance share = rv_chance_less(tails[i + !upper], tails[i + upper]);
        p->error = plus(p->error, term(p, share, middle, x[i], x[i + 1]));
    }
    return total;
}

/* Divided differences are stable when the nodes come spread out. */
static double node(size_t i) {
    static const size_t order[NODES] = {0, 8, 4, 2, 6, 3, 5, 1, 7};
    return rv_lobatto_nodes[order[i]];
}

/* Over [a, b). It is `exact` if the tail is flat there, or if it has few values. */
static pair panel(problem *p, bool upper, double a, double b, bool *exact) {
    const uint64_t ranks = rv_ranks_between(rv_rank(a, p->integer), rv_rank(b, p->integer));
    const double last = rv_before(b, p->integer), half = b / 2 - a / 2;
    const double offset = p->integer ? 0.5 : 0;
    double x[NODES], t[NODES], first[NODES], second[NODES];
    rv_chance tails[NODES];
    p->panels++;
    if ((*exact = ranks <= MOST_SUMMED))
        return value_by_value(p, upper, a, ranks);
    for (size_t i = 0; i < NODES; i++) {
        const double at = fma(node(i), last, (1 - node(i)) * a);
        x[i] = rv_clamp(p->integer ? floor(at) : at, a, last);
    }
    tails_at(p, upper, x, 2, tails);
    if ((*exact = tails[0] == tails[1]))
        return term(p, tails[0], a / 2 + b / 2, a, b);
    tails_at(p, upper, x + 2, NODES - 2, tails + 2);
    for (size_t i = 0; i < NODES; i++) {
        const pair own = term(p, tails[i], x[i] + offset, a, b);
        t[i] = (half < DBL_MAX / 4 ? (x[i] - a) + offset : 2 * (x[i] / 2 - a / 2)) / half - 1;
        first[i] = own.first, second[i] = own.second;
    }
    const double h = offset / half;
    return (pair){polynomial_mean(t, first, h), polynomial_mean(t, second, h)};
}

/* Over so many equal cells from a to b, with breaks only between them. The tail is a staircase on
 * a slope, but its mean in a cell, by Gauss's rule of 3 points, changes smoothly from cell to cell.
 */
static pair panel_of_cells(problem *p, bool upper, double a, double b, double cells) {
    const double side = sqrt(0.15), places[] = {0.5 - side, 0.5, 0.5 + side};
    const double weights[] = {5 / 18.0, 8 / 18.0, 5 / 18.0};
    double x[3 * NODES], t[NODES], first[NODES] = {0}, second[NODES] = {0};
    rv_chance tails[3 * NODES];
    p->panels++;
    for (size_t i = 0; i < NODES; i++) {
        const double cell = floor(node(i) * (cells - 1));
        t[i] = (2 * cell + 1) / cells - 1;
        for (size_t j = 0; j < 3; j++)
            x[3 * i + j] = fma((cell + places[j]) / cells, b - a, a);
    }
    tails_at(p, upper, x, 3 * NODES, tails);
    for (size_t k = 0; k < 3 * NODES; k++) {
        const pair own = term(p, tails[k], x[k], a, b);
        first[k / 3] += weights[k % 3] * own.first, second[k / 3] += weights[k % 3] * own.second;
    }
    return (pair){polynomial_mean(t, first, 1 / cells), polynomial_mean(t, second, 1 / cells)};
}

/* By two panels that meet at that share of the way. `cells` is 0 unless the breaks are in step. */
static pair two_panels(problem *p, bool upper, double a, double b, double cells, double share) {
    const double some = floor(share * cells), along = cells ? some / cells : share;
    const double at = fma(along, b, (1 - along) * a), cut = p->integer && !cells ? floor(at) : at;
    bool exact;
    const pair left =
        cells ? panel_of_cells(p, upper, a, cut, some) : panel(p, upper, a, cut, &exact);
    return plus(left, cells ? panel_of_cells(p, upper, cut, b, cells - some)
                            : panel(p, upper, cut, b, &exact));
}

static double cells_between(const problem *p, rv_outline inside, double a, double b) {
    /* Runs of integers have not been counted yet, and would lie within the cells. */
    if (p->integer && inside.step)
        inside = p->law->curve->outline(p->law, p->rows[0], a, rv_before(b, true), true);
    const double cells = floor((b - a) / inside.step + 0.5);
    const bool in_step = rv_is_in_step(inside, a) && rv_is_in_step(inside, b);
    return in_step && cells > FEW_BREAKS && cells <= DBL_MAX ? cells : 0;
}

/* The integrals over [a, b), and by how much they may miss. */
static pair attempt(problem *p, bool upper, double a, double b, rv_outline inside, pair *miss) {
    const double cells = cells_between(p, inside, a, b);
    bool exact = false;
    const pair whole =
        cells ? panel_of_cells(p, upper, a, b, cells) : panel(p, upper, a, b, &exact);
    const pair found = exact ? whole : two_panels(p, upper, a, b, cells, 0.5);
    *miss = gap_between(found, whole);
    /* Breaks that lie symmetrically deceive both alike. */
    if (!exact && inside.breaks > 0 && is_slight(p, *miss))
        *miss = plus(*miss, gap_between(found, two_panels(p, upper, a, b, cells, 0.382)));
    return found;
}

/* Whether no cutting would help, since far shorter panels miss by about the same share. */
static bool is_noise(problem *p, bool upper, double a, double b, double share) {
    /* Faint noise is worth some patience, since the result may yet need no warning. */
    bool noisy = share < 1e-3 && (share > 6e-8 || p->panels > MOST_PANELS / 5) && !p->integer;
    for (int i = 1; i <= 2 && noisy; i++) {
        const double width = b / 1024 - a / 1024, start = fma(i * 331, width, a);
        pair miss;
        const pair found = attempt(p, upper, start, start + width, rv_no_outline, &miss);
        noisy = miss.first > share / 16 * found.first;
    }
    return noisy;
}

/* The break at which to cut (a, b), which has many. Those in step are first cut off at the ends. */
static double break_to_cut_at(const problem *p, rv_outline inside, double a, double b) {
    rv_outline near = rv_no_outline;
    /* Otherwise an end is too far out for its step to be seen. */
    const bool is_resolved = inside.step > 0x1p-43 * rv_at_least(fabs(a), fabs(b));
    if (is_resolved && !rv_is_in_step(inside, a))
        near = outline_of(p, a, a + 2 * inside.step);
    else if (is_resolved && !rv_is_in_step(inside, b))
        near = outline_of(p, b - 2 * inside.step, rv_before(b, p->integer));
    return near.breaks > 0 ? near.middle : inside.middle;
}

static void integrate(problem *p, bool upper, double a, double b, pair *total) {
    double ends[MOST_WAITING] = {b};
    for (size_t waiting = 1; waiting && !p->source->failed;) {
        b = ends[waiting - 1];
        const bool may_cut = waiting < MOST_WAITING && p->panels < MOST_PANELS;
        const rv_outline inside = outline_of(p, a, rv_before(b, p->integer));
        if (may_cut && inside.breaks > 0 && inside.breaks <= FEW_BREAKS) {
            ends[waiting++] = inside.middle;
            continue;
        }
        const pair earlier_error = p->error;
        pair miss;
        const pair found = attempt(p, upper, a, b, inside, &miss);
        const bool is_stuck = p->panels > USUAL_PANELS && !inside.breaks && !is_slight(p, miss) &&
                              is_noise(p, upper, a, b, miss.first / found.first);
        if (may_cut && !is_slight(p, miss) && !is_stuck) {
            const double middle = p->integer ? floor(a / 2 + b / 2) : a / 2 + b / 2;
            const bool at_break = inside.breaks > 0 && (inside.breaks < MOST_PANELS || inside.step);
            ends[waiting++] = at_break ? break_to_cut_at(p, inside, a, b) : middle;
            p->error = earlier_error;
            continue;
        }
        p->error = plus(p->error, miss);
        *total = plus(*total, found);
        a = b;
        waiting--;
    }
}

/* Points at growing distances from the centre, and the logarithms of the tail just inside each. */
typedef struct {
    size_t count;
    double x[MOST_STEPS], log_tail[MOST_STEPS];
} scan;

static double log_distance(const problem *p, double x) {
    return rv_scalar_log(rv_at_most(fabs(x - p->centre), DBL_MAX));
}

static void raise_sizes(pair *sizes, double log_tail, double log_reach) {
    sizes->first = rv_at_least(sizes->first, log_tail + log_reach);
    sizes->second = rv_at_least(sizes->second, log_tail + 2 * log_reach);
}

/* `sizes` gathers lower bounds of the integrals' logarithms. */
static void scan_side(problem *p, bool upper, double end, scan *s, pair *sizes) {
    double distance = rv_at_least(4 * rv_spacing(p->centre, 0), p->integer ? 1 : DBL_MIN);
    end = rv_clamp(end, -DBL_MAX, DBL_MAX);
    s->count = 0;
    /* A narrow law may end before the first step, so the nearest value counts too. */
    const double next = (upper ? rv_after : rv_before)(p->centre, p->integer);
    rv_chance nearest = RV_NEVER;
    if (end != p->centre)
        tails_at(p, upper, upper ? &p->centre : &next, 1, &nearest);
    raise_sizes(sizes, rv_log_chance(nearest), log_distance(p, next));
    for (bool goes_on = end != p->centre; goes_on && !p->source->failed;) {
        double inside[16];
        rv_chance tails[16];
        size_t n = 0;
        for (; n < RV_LENGTH(inside) && goes_on; n++, distance *= STRIDE) {
            const double x = upper ? rv_at_most(p->centre + distance, end)
                                   : rv_at_least(p->centre - distance, end);
            s->x[s->count + n] = x;
            inside[n] = upper ? rv_before(x, p->integer) : x;
            goes_on = x != end;
        }
        tails_at(p, upper, inside, n, tails);
        for (size_t i = 0; i < n; i++, s->count++) {
            const double log_tail = s->log_tail[s->count] = rv_log_chance(tails[i]);
            raise_sizes(sizes, log_tail, log_distance(p, s->x[s->count]));
            /* No distance that a double can hold would make the rest count. */
            goes_on &= log_tail > RV_NEVER && log_tail > rv_at_most(sizes->second, 0) - 1500;
        }
    }
}

static pair integrate_side(problem *p, bool upper, const scan *s, double end, double order) {
    pair total = {0, 0};
    double near = p->centre, log_tail = 0;
    for (size_t k = 0; k < s->count; k++) {
        /* Where the tail has hardly begun to fall, one panel serves many steps. */
        if (near == p->centre && k + 1 < s->count && s->log_tail[k + 1] > s->log_tail[0] - 0.5)
            continue;
        const double far = s->x[k];
        const pair most = term(p, rv_chance_from_log(log_tail), far, near, far);
        if (most.first > 1e-3 * TOLERANCE * p->size.first ||
            most.second > 1e-3 * TOLERANCE * p->size.second)
            integrate(p, upper, rv_at_most(near, far), rv_at_least(near, far), &total);
        near = far, log_tail = s->log_tail[k];
    }
    if (fabs(end) > DBL_MAX && fabs(near) == DBL_MAX) {
        /* Beyond the doubles, a power tail has a known integral and any other an unknown one. */
        const pair last = term(p, rv_chance_from_log(log_tail), near, p->centre, near);
        pair *sum = order <= DBL_MAX ? &total : &p->error;
        sum->first += last.first * (order <= DBL_MAX ? 1 / (order - 1) : 1e3);
        if (p->has_variance)
            sum->second += last.second * (order <= DBL_MAX ? 1 / (order - 2) : 1e3);
    }
    return total;
}

static rv_moments from_tails(const rv_prepared *law, rv_source *source, int64_t row) {
    const rv_outline whole = rv_whole_outline(law, row);
    const double order = rv_at_most(whole.left_order, whole.right_order), half = 0.5;
    if (order <= 1) {
        const double mean =
            (whole.right_order <= 1 ? RV_INFINITY : 0) - (whole.left_order <= 1 ? RV_INFINITY : 0);
        return (rv_moments){1, mean, fabs(mean), 0};
    }
    problem p = {law, source, {0}, law->traits & RV_INTEGER, order > 2, 0, 1, {0, 0}, {0, 0}, 0};
    for (size_t i = 0; i < MOST_POINTS; i++)
        p.rows[i] = row;
    rv_quantiles(law, rv_batch_for(law, (rv_batch){source, p.rows, 1}), RV_BELOW, &half, &half,
                 &p.centre);
    scan *scans = rv_scratch(source, 2 * sizeof(scan) / sizeof(double));
    if (!scans)
        return (rv_moments){1, 0, 0, 0};
    pair sizes = {RV_NEVER, RV_NEVER};
    scan_side(&p, false, whole.first, scans, &sizes);
    scan_side(&p, true, whole.last, scans + 1, &sizes);
    /* What is under the least double need not be found. */
    sizes = (pair){rv_at_least(sizes.first, -744), rv_at_least(sizes.second, -1488)};
    const double log_unit = rv_at_most(p.has_variance ? sizes.second / 2 : sizes.first, 709);
    p.unit = rv_scalar_exp(log_unit);
    p.size.first = rv_scalar_exp(sizes.first - log_unit);
    p.size.second = p.has_variance ? rv_scalar_exp(sizes.second - 2 * log_unit) : 0;
    const pair left = integrate_side(&p, false, scans, whole.first, whole.left_order);
    const pair right = integrate_side(&p, true, scans + 1, whole.last, whole.right_order);
    free(scans);
    const double shift = right.first - left.first;
    const double sd = sqrt(rv_at_least(left.second + right.second - shift * shift, 0));
    const double error = p.error.first + (sd > 0 ? p.error.second / (2 * sd) : 0);
    return (rv_moments){1, fma(shift, p.unit, p.centre), p.has_variance ? sd * p.unit : RV_INFINITY,
                        error * p.unit};
}

static rv_moments over_doubles(const rv_prepared *law, rv_source *source, int64_t row, double a,
                               double b) {
    if (law->curve->moments)
        return law->curve->moments(law, source, row, a, b);
    const double cuts[] = {a, b};
    rv_chance mass = RV_NEVER;
    if (a < b)
        law->curve->masses(law, rv_batch_for(law, (rv_batch){source, &row, 1}), cuts, 1, &mass);
    if (mass == RV_NEVER || source->failed)
        return (rv_moments){RV_NEVER, 0, 0, 0};
    const bool has_atoms = law->traits & RV_ATOMS;
    const double low = has_atoms && a >= -DBL_MAX ? rv_after(a, false) : a;
    const rv_value arguments[] = {{.pointer = (void *)law}, {.real = low}, {.real = b}, {0}};
    rv_prepared within;
    rv_prepare(RV_IMPORTED(real_truncated_curve)->prepare, &within, arguments);
    rv_moments found = from_tails(a < -DBL_MAX && b > DBL_MAX ? law : &within, source, row);
    found.mass = mass;
    return found;
}

rv_moments rv_moments_within(const rv_prepared *law, rv_source *source, int64_t row, double a,
                             double b) {
    rv_account(source, 32);
    rv_moments found = over_doubles(law, source, row, a, b);
    /* There each integer has been moved to a double. */
    if (law->traits & RV_INTEGER && fabs(found.mean) >= 0x1p53 && fabs(found.mean) <= DBL_MAX)
        found.error = rv_at_least(found.error, rv_spacing(found.mean, 0));
    return found;
}
