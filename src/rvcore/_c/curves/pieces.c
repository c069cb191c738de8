/* The unit interval is cut at powers of 2 from either end. Each stretch between their quantiles is
 * cut again, at the law's breaks and then until a polynomial follows it. How a stretch is cut
 * depends on it alone, so one draw can follow its own level down and meet the piece that the whole
 * table has there.
 *
 * The polynomials are those of Derflinger, Hormann and Leydold, "Random variate generation by
 * numerical inversion when only the density is known", ACM TOMACS 20 (2010). */
#include "curves/pieces.h"

#include <stdlib.h>

#include "curves/ranks.h"

#define POINTS RV_PIECE_POINTS
#define ROOTS (2 * (RV_PIECES_OCTAVES - 1))
/* A quarter of the promised errors: five points test a piece, and a kink can hide between them. */
#define TOLERANCE 2.5e-11
#define TAIL_TOLERANCE 2.5e-8
/* So few integers each get a piece, which makes their probabilities exact. */
#define MOST_LISTED 256
#define MOST_BREAKS 65536
#define MOST_PIECES 400000
/* Stretches whose points are evaluated in one call. */
#define BATCH 64

/* The levels in (start, end] have their quantiles in [left, right]. Only a root's can be `left`. */
typedef struct {
    double left, right, start, end;
    /* Of the polynomial that it was cut from. */
    double earlier_error;
    bool root;
} stretch;

typedef struct {
    void *items;
    size_t count, room;
} list;

typedef struct {
    const rv_prepared *law;
    rv_source *source;
    bool integer, overflowed;
    /* The level to follow, or 0 for all. */
    double level;
    list open, pieces;
} walk;

static void append(walk *w, list *to, const void *item, size_t size) {
    if (to->count == to->room) {
        const size_t room = to->room ? 4 * to->room : 4;
        void *grown = to->count < MOST_PIECES ? realloc(to->items, room * size) : NULL;
        if (!grown) {
            w->overflowed = true;
            return;
        }
        to->items = grown, to->room = room;
    }
    memcpy((char *)to->items + to->count++ * size, item, size);
}

static bool is_wanted(const walk *w, double start, double end) {
    return start < end && (w->level == 0 || (start < w->level && w->level <= end));
}

static void keep(walk *w, rv_piece piece, double end) {
    if (is_wanted(w, piece.start, end))
        append(w, &w->pieces, &piece, sizeof piece);
}

static void keep_line(walk *w, double left, double right, double start, double end) {
    keep(w, (rv_piece){start, 1 / (end - start), left, {right - left}}, end);
}

static void keep_value(walk *w, double x, double start, double end) {
    keep_line(w, w->integer ? rv_before(x, true) : x, x, start, end);
}

static void reopen(walk *w, stretch s) {
    if (!is_wanted(w, s.start, s.end))
        return;
    if (rv_after(s.left, w->integer) >= s.right)
        keep_value(w, s.right, s.start, s.end);
    else
        append(w, &w->open, &s, sizeof s);
}

static double allowance(stretch s) {
    return rv_at_most(TOLERANCE, TAIL_TOLERANCE * rv_at_most(s.end, 1 - s.start));
}

/* Where a stretch is evaluated, and whether a polynomial may then be tried. */
typedef struct {
    size_t count;
    bool fits;
} plan;

/* A count of 0 means that the stretch is done with. */
static plan choose_points(walk *w, stretch s, double *x) {
    static const double chebyshev[POINTS] = {
        0,   0.024471741852423214, 0.09549150281252629, 0.20610737385376343, 0.3454915028125263,
        0.5, 0.6545084971874737,   0.7938926261462366,  0.9045084971874737,  0.9755282581475768,
        1};
    const rv_outline outline = w->law->curve->outline(w->law, 0, s.left, s.right, !w->integer);
    const int64_t first = rv_rank(s.left, w->integer);
    const uint64_t ranks = rv_ranks_between(first, rv_rank(s.right, w->integer));
    const double width = s.right - s.left, ratio = s.right / s.left;
    size_t count = 0;
    if (s.root && outline.breaks > 64 + MOST_BREAKS * (s.end - s.start)) {
        keep(w, rv_exact_piece(s.start, w->integer), s.end);
        return (plan){0, false};
    }
    if (outline.breaks > 0 && !(w->integer && ranks <= MOST_LISTED)) {
        const double cuts[] = {s.left, rv_before(outline.middle, w->integer), outline.middle,
                               s.right};
        for (size_t i = 0; i < RV_LENGTH(cuts); i++)
            if (!count || cuts[i] > x[count - 1])
                x[count++] = cuts[i];
        return (plan){count, false};
    }
    const bool listed = ranks <= (w->integer ? MOST_LISTED : POINTS - 1);
    if (!listed && !s.root && width <= DBL_MAX && s.end - s.start <= allowance(s)) {
        keep_line(w, s.left, s.right, s.start, s.end);
        return (plan){0, false};
    }
    const bool spread = width > DBL_MAX || (!w->integer && s.left * s.right != 0 && ratio > 0 &&
                                            (ratio > 16 || ratio < 1 / 16.0));
    if (listed || spread) {
        const uint64_t parts = ranks < POINTS - 1 ? (ranks ? ranks : 1) : POINTS - 1;
        for (; count <= parts; count++) {
            const uint64_t steps = ranks / parts * count + ranks % parts * count / parts;
            x[count] = rv_at_rank(rv_rank_after(first, steps), w->integer);
        }
        return (plan){count, false};
    }
    for (; count < POINTS - 1; count++) {
        const double at = fma(chebyshev[count], width, s.left);
        x[count] = w->integer ? floor(at + 0.5) : at;
    }
    /* From 2^52, adding a half rounds an odd integer up. */
    x[0] = w->integer ? s.left : x[0], x[count] = s.right;
    return (plan){POINTS, true};
}

/* Keeps a piece for the stretch, or else tells at every how many of its points to cut it. */
static size_t try_polynomial(walk *w, stretch *s, const double *x, const double *levels) {
    rv_piece piece;
    const double error = rv_fit_piece(x, levels, &piece), mass = levels[POINTS - 1] - levels[0];
    /* No x is known better than to its last bits, but a user's function may hide an atom there. */
    const bool hides = (w->law->traits & RV_CALLS_OUT) && (w->law->traits & RV_ATOMS);
    const double rounding = hides ? 0 : 2 * rv_spacing(s->left, s->right) / (s->right - s->left);
    const double excess = error / fma(rounding, mass, allowance(*s));
    /* An error that cutting has not lessened is the noise of the distribution function. */
    const bool stalled = error > s->earlier_error / 3 && error < 1e-3 * mass;
    /* An integer that a double holds has no rounding to excuse a broken promise. */
    const bool exact = w->integer && rv_spacing(s->left, s->right) <= 1;
    const bool fits = excess <= 1 && !(exact && error > 3 * allowance(*s));
    if (fits || stalled) {
        piece.start = s->start;
        keep(w, fits ? piece : rv_exact_piece(s->start, w->integer), s->end);
        return 0;
    }
    s->earlier_error = error < 1e-3 * mass ? error : RV_INFINITY;
    return excess < 40 ? 5 : excess < 1000 ? 2 : 1;
}

static void refine(walk *w, stretch s, plan how, const double *x, double *levels) {
    levels[0] = s.root ? rv_at_least(rv_plain(levels[0]), s.start) : s.start;
    for (size_t i = 1; i < how.count; i++)
        levels[i] = rv_at_least(rv_plain(levels[i]), levels[i - 1]);
    keep_value(w, s.left, s.start, rv_at_most(levels[0], s.end));
    s.start = levels[0];
    if (!is_wanted(w, s.start, s.end))
        return;
    const size_t step = how.fits ? try_polynomial(w, &s, x, levels) : 1;
    for (size_t i = 0; step && i + step < how.count; i += step) {
        const double end = i + step + 1 == how.count ? s.end : rv_at_most(levels[i + step], s.end);
        reopen(w, (stretch){x[i], x[i + step], levels[i], end,
                            how.fits ? s.earlier_error : RV_INFINITY, false});
    }
}

static void finish_open_stretches(walk *w) {
    const size_t most = w->level ? 1 : BATCH;
    double *x = rv_scratch(w->source, most * (3 * POINTS + (sizeof(stretch) + sizeof(plan)) / 8));
    if (!x)
        return;
    rv_chance *below = x + most * POINTS, *above = below + most * POINTS;
    stretch *taken = (stretch *)(above + most * POINTS);
    plan *plans = (plan *)(taken + most);
    while (w->open.count && !w->overflowed && !w->source->failed) {
        const size_t count = rv_fewer(most, w->open.count);
        size_t points = 0;
        for (size_t k = 0; k < count; k++) {
            taken[k] = ((stretch *)w->open.items)[--w->open.count];
            plans[k] = choose_points(w, taken[k], x + points);
            points += plans[k].count;
        }
        if (points)
            rv_tails(w->law, (rv_batch){w->source, NULL, points}, x, below, above);
        for (size_t k = 0, at = 0; k < count && !w->source->failed; at += plans[k++].count)
            if (plans[k].count)
                refine(w, taken[k], plans[k], x + at, below + at);
    }
    free(x);
}

static double root_level(size_t i) {
    const double tail = RV_PIECES_REACH * (double)(1 << (i <= ROOTS / 2 ? i : ROOTS - i));
    return i <= ROOTS / 2 ? tail : 1 - tail;
}

static walk walk_roots(const rv_prepared *law, rv_source *source, double level, size_t first,
                       size_t count) {
    walk w = {.law = law, .source = source, .integer = law->traits & RV_INTEGER, .level = level};
    double below[ROOTS + 1], above[ROOTS + 1], x[ROOTS + 1];
    for (size_t i = 0; i <= count; i++)
        below[i] = root_level(first + i), above[i] = 1 - below[i];
    rv_quantiles(law, (rv_batch){source, NULL, count + 1}, RV_BELOW, below, above, x);
    keep(&w, rv_exact_piece(0, w.integer), RV_PIECES_REACH);
    keep(&w, rv_exact_piece(1 - RV_PIECES_REACH, w.integer), 1);
    for (size_t i = 0; i < count && !source->failed; i++) {
        const stretch root = {x[i], x[i + 1], below[i], below[i + 1], RV_INFINITY, true};
        if (w.integer && !(root.left > -0x1p63 && root.right < 0x1p63))
            keep(&w, rv_exact_piece(root.start, true), root.end);
        else if (root.left < root.right)
            append(&w, &w.open, &root, sizeof root);
        else
            keep_value(&w, root.right, root.start, root.end);
    }
    finish_open_stretches(&w);
    free(w.open.items);
    return w;
}

rv_piece rv_piece_at(const rv_prepared *law, rv_source *source, double level) {
    rv_piece found = rv_exact_piece(0, law->traits & RV_INTEGER);
    if (level <= RV_PIECES_REACH || level > 1 - RV_PIECES_REACH)
        return found;
    size_t root = 0;
    while (root_level(root + 1) < level)
        root++;
    const walk w = walk_roots(law, source, level, root, 1);
    if (w.pieces.count)
        found = *(rv_piece *)w.pieces.items;
    free(w.pieces.items);
    return found;
}

static int by_start(const void *a, const void *b) {
    const double x = ((const rv_piece *)a)->start, y = ((const rv_piece *)b)->start;
    return (x > y) - (x < y);
}

rv_piece *rv_all_pieces(const rv_prepared *law, rv_source *source, size_t *count) {
    const walk w = walk_roots(law, source, 0, 0, ROOTS);
    if (w.overflowed || source->failed) {
        free(w.pieces.items);
        return NULL;
    }
    qsort(w.pieces.items, *count = w.pieces.count, sizeof(rv_piece), by_start);
    return w.pieces.items;
}
