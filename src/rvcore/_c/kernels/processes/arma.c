/* ARMA paths, and ARTA paths, which are their quantiles.
 *
 * A path is a moving average of one stationary autoregression W, so it takes steps + q normals.
 * Until W has p values, each is drawn given those before it, from the Durbin-Levinson predictors:
 * Durbin, "The fitting of time-series models", Rev. Int. Stat. Inst. 28 (1960).
 * Paths lie end to end in blocks, so short ones share them. */
#include "kernels/parts/normal_levels.h"

typedef struct {
    const rv_prepared *normal;
    /* Row k <= p starts at k (k + 1) / 2: the noise's sd given k values, then their weights. */
    const double *predictors;
    /* The q + 1 weights of the moving average. */
    const double *weights;
    size_t p, q;
    double mean;
    /* Whether `leap` may be used: it rounds products of coefficients, which moves the roots. */
    bool leaps;
    /* A block of W, after the max(p, q) values before it; and a block of its averages. */
    rv_value *w, *averages;
    /* `length` is steps + q. `time` is the place in the current path. */
    size_t block, length, time, left;
} arma;

#define ARMA_ARGUMENTS 11
#define SHORT_PATH 32

RV_INLINE size_t history_of(const arma *a) { return a->p > a->q ? a->p : a->q; }

/* The work array holds max(p, q) values, two blocks, and 8 more to align them. */
static arma arma_setup(const rv_value *v) {
    arma a = {.normal = v[0].pointer,
              .predictors = v[1].pointer,
              .weights = v[2].pointer,
              .p = v[3].word,
              .q = v[4].word,
              .mean = v[5].real,
              .leaps = v[6].integer != 0,
              .block = v[8].word};
    a.w = (rv_value *)v[7].pointer + history_of(&a);
    a.w += (0 - (uintptr_t)a.w) % 64 / sizeof *a.w;
    a.averages = a.w + a.block;
    a.length = v[9].word + a.q;
    a.left = a.length * v[10].word;
    return a;
}

RV_INLINE const double *predictor(const arma *a, size_t k) {
    return a->predictors + k * (k + 1) / 2;
}

/* An AR(2) four steps at a time, so that few operations wait for one another. Returns how many of
 * the n steps it took. */
static size_t leap(double a1, double a2, double last, double before, rv_value *w, size_t n) {
    const double h2 = fma(a1, a1, a2), h3 = fma(a1, h2, a2 * a1), h4 = fma(a1, h3, a2 * h2);
    const double g3 = a2 * h2, g4 = a2 * h3;
    size_t i = 0;
    for (; i + 4 <= n; i += 4) {
        double z1 = w[i].real, z2 = w[i + 1].real, pushed2 = fma(a1, z1, z2);
        double pushed3 = fma(a1, pushed2, fma(a2, z1, w[i + 2].real));
        double pushed4 = fma(a1, pushed3, fma(a2, pushed2, w[i + 3].real));
        double first = fma(a1, last, fma(a2, before, z1));
        w[i].real = first;
        w[i + 1].real = fma(a1, first, fma(a2, last, z2));
        double third = fma(h3, last, fma(g3, before, pushed3));
        w[i + 3].real = last = fma(h4, last, fma(g4, before, pushed4));
        w[i + 2].real = before = third;
    }
    return i;
}

/* Turns n normals, from the place `time` of one path on, into values of W. */
RV_INLINE void regress(const arma *a, size_t p, size_t time, rv_value *w, size_t n) {
    size_t i = 0;
    for (; i < n && time + i < p; i++) {
        const double *row = predictor(a, time + i);
        double sum = row[0] * w[i].real;
        for (size_t j = time + i; j > 0; j--)
            sum = fma(row[j], (w + i - j)->real, sum);
        w[i].real = sum;
    }
    if (i == n)
        return;
    const double *row = predictor(a, p), a1 = row[1];
    if (p <= 2 && n >= SHORT_PATH && a->leaps)
        i += leap(a1, p == 2 ? row[2] : 0, (w + i - 1)->real, p == 2 ? (w + i - 2)->real : 0, w + i,
                  n - i);
    for (double last = (w + i - 1)->real; i < n; i++) {
        double sum = w[i].real;
        for (size_t j = p; j > 1; j--)
            sum = fma(row[j], (w + i - j)->real, sum);
        w[i].real = last = fma(a1, last, sum);
    }
}

/* One step, given k values, for every path in the block: none waits for another. */
RV_INLINE void step_paths(const arma *a, size_t time, size_t k, size_t n) {
    const double *RV_RESTRICT row = predictor(a, k);
    const size_t length = a->length;
    rv_value *RV_RESTRICT w = a->w;
    for (size_t i = time + (time < a->time ? length : 0) - a->time; i < n; i += length) {
        double sum = row[0] * w[i].real;
        for (size_t j = k; j > 0; j--)
            sum = fma(row[j], (w + i - j)->real, sum);
        w[i].real = sum;
    }
}

RV_INLINE void regress_block(const arma *a, size_t p, size_t n) {
    if (a->length < SHORT_PATH) {
        for (size_t time = 0; time < rv_fewer(p, a->length); time++)
            step_paths(a, time, time, n);
        for (size_t time = p; time < a->length; time++)
            step_paths(a, time, p, n);
        return;
    }
    for (size_t i = 0, time = a->time; i < n; time = 0) {
        size_t count = rv_fewer(n - i, a->length - time);
        regress(a, p, time, a->w + i, count);
        i += count;
    }
}

static void average(const arma *a, rv_value *RV_RESTRICT out, size_t n) {
    const rv_value *w = a->w, *previous = a->q ? w - 1 : w;
    const double mean = a->mean, first = a->weights[0], second = a->q ? a->weights[1] : 0;
    for (size_t i = 0; i < n; i++)
        out[i].real = fma(first, w[i].real, fma(second, previous[i].real, mean));
    for (size_t j = 2; j <= a->q; j++) {
        const rv_value *lagged = w - j;
        const double weight = a->weights[j];
        for (size_t i = 0; i < n; i++)
            out[i].real = fma(weight, lagged[i].real, out[i].real);
    }
}

/* Drops the first q averages of each path, which reach into the path before. Returns how many are
 * left. */
static size_t gather(const arma *a, rv_value *RV_RESTRICT out, size_t n) {
    const rv_value *averages = a->averages;
    const size_t q = a->q, length = a->length;
    size_t made = 0;
    for (size_t i = 0, time = a->time; i < n; time = 0) {
        size_t end = rv_fewer(n, i + length - time);
        i += time < q ? q - time : 0;
        /* A copy of fixed size is quickest. The averages that follow overwrite its excess. */
        if (length - q <= 16 && end + 16 * (q + 1) + length <= n)
            memcpy(out + made, averages + i, 16 * sizeof *out);
        else if (i < end)
            memcpy(out + made, averages + i, (end - i) * sizeof *out);
        made += i < end ? end - i : 0;
        i = end;
    }
    return made;
}

/* Writes the next values, at most a block of them, and returns how many. */
static size_t arma_next(arma *a, rv_source *source, rv_value *out) {
    const size_t n = rv_fewer(a->block, a->left), q = a->q, history = history_of(a);
    size_t made = 0;
    a->normal->fill(a->normal, source, a->w, n);
    if (a->p == 1)
        regress_block(a, 1, n);
    else if (a->p == 2)
        regress_block(a, 2, n);
    else if (a->p)
        regress_block(a, a->p, n);
    if (!q || (a->time >= q && a->time + n <= a->length)) {
        average(a, out, n);
        made = n;
    } else {
        average(a, a->averages, n);
        made = gather(a, out, n);
    }
    memmove(a->w - history, a->w + n - history, history * sizeof *a->w);
    a->time = (a->time + n) % a->length;
    a->left -= n;
    rv_account(source, n * history);
    return made;
}

/* An arma, then the output. */
static rv_value arma_paths(rv_source *source, const rv_value *v) {
    arma a = arma_setup(v);
    rv_value *out = v[ARMA_ARGUMENTS].pointer;
    while (a.left && !source->failed)
        out += arma_next(&a, source, out);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(arma_paths, "kDDiidiDiiiD>i", arma_paths);

/* An arma with standard normal values, the output, and the marginal as an rv_inner. Cario and
 * Nelson, "Autoregressive to anything: time-series input processes for simulation" (1996). */
static rv_value arta_paths(rv_source *source, const rv_value *v) {
    arma a = arma_setup(v);
    rv_value *out = v[ARMA_ARGUMENTS].pointer;
    const rv_inner marginal = rv_inner_setup(v + ARMA_ARGUMENTS + 1);
    _Alignas(64) double below[RV_BLOCK], above[RV_BLOCK];
    while (a.left && !source->failed)
        for (size_t left = arma_next(&a, source, out); left && !source->failed;) {
            size_t count = rv_fewer(RV_BLOCK, left);
            rv_normal_levels(out, below, above, count);
            rv_inner_invert(marginal, source, below, above, out, count);
            out += count;
            left -= count;
        }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(real_arta_paths, "kDDiidiDiiiDkidd>i", arta_paths);
RV_EXPORT_ROUTINE(integer_arta_paths, "kDDiidiDiiiIkiii>i", arta_paths);
