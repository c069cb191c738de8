/* Running sums of a stationary Gaussian series, which is the transform of weighted white noise:
 * Davies and Harte, "Tests for Hurst effect", Biometrika 74 (1987).
 *
 * The even and odd terms of the series are the two parts of a complex one, of half the length m.
 * Let C be the transform of the correlations, packed likewise. Frequency k then has the variance
 * 2 Re C[k] / m, and depends only on frequency -k: their product has the mean 2 i Im C[k] / m.
 * In bit-reversed order such pairs mirror each other between powers of 2, and the first two
 * frequencies are their own partners. */
#include "kernels/parts/fourier.h"

/* Cholesky's factor for each pair in a span. Only rounding can pass the limits. */
static void factor_pairs(double scale, double *re, double *im, size_t span) {
    RV_INDEPENDENT
    for (size_t k = 0; k < span / 2; k++) {
        const size_t mirror = span - 1 - k;
        const double own = sqrt(rv_at_least(scale * re[k], DBL_MIN));
        const double other = sqrt(rv_at_least(scale * re[mirror], 0));
        const double shared = rv_clamp(scale * im[k] / own, -other, other);
        re[k] = own, im[k] = shared, re[mirror] = sqrt((other - shared) * (other + shared));
    }
}

/* (C, m). The weights of the noise replace C. */
static rv_value circulant_factor(rv_source *source, const rv_value *p) {
    const size_t m = p[1].word;
    const double scale = 1 / (double)m;
    double *re = p[0].pointer, *im = re + m;
    for (size_t k = 0; k < 2; k++) {
        const double sum = sqrt(rv_at_least(scale * (re[k] + im[k]), 0));
        const double difference = sqrt(rv_at_least(scale * (re[k] - im[k]), 0));
        re[k] = (sum + difference) / 2, im[k] = (sum - difference) / 2;
    }
    for (size_t span = 2; span < m; span *= 2)
        factor_pairs(scale, re + span, im + span, span);
    rv_account(source, m);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(circulant_factor, "Di>i", circulant_factor);

RV_INLINE void weigh_pairs(const double *factor, double *re, size_t m, size_t span) {
    double *im = re + m;
    RV_INDEPENDENT
    for (size_t k = 0; k < span / 2; k++) {
        const size_t mirror = span - 1 - k;
        const double own = factor[k], shared = factor[m + k], rest = factor[mirror];
        const double x = re[k], y = im[k];
        re[k] = own * x, re[mirror] = fma(shared, y, rest * re[mirror]);
        im[k] = own * y, im[mirror] = fma(shared, x, rest * im[mirror]);
    }
}

static void draw_frequencies(const rv_prepared *normal, rv_source *source, const double *factor,
                             size_t m, double *out) {
    for (size_t done = 0; done < 2 * m && !source->failed; done += RV_CACHED)
        normal->fill(normal, source, (rv_value *)out + done, rv_fewer(RV_CACHED, 2 * m - done));
    if (source->failed)
        return;
    for (size_t k = 0; k < 2; k++) {
        const double x = out[k], y = out[m + k];
        out[k] = fma(factor[k], x, factor[m + k] * y);
        out[m + k] = fma(factor[k], y, factor[m + k] * x);
    }
    for (size_t span = 2; span < m; span *= 2)
        weigh_pairs(factor + span, out + span, m, span);
}

typedef struct {
    /* The value before the first step is the steps' weighted sum, plus noise of size `rest`. */
    const double *weights;
    double rest;
} first_value;

static double draw_first(first_value first, const rv_prepared *normal, rv_source *source,
                         const double *even, const double *odd, size_t n) {
    double total = first.rest * normal->draw(normal, source).real;
    for (size_t k = 0; k < n; k++)
        total = fma(first.weights[k], (k % 2 ? odd : even)[k / 2], total);
    return total;
}

/* Two steps at once, as each sum waits on the one before. */
static void accumulate(double total, double scale, const double *even, const double *odd, size_t n,
                       double *out) {
    for (size_t k = 0; k < n / 2; k++) {
        out[2 * k] = fma(scale, even[k], total);
        out[2 * k + 1] = total = fma(scale, even[k] + odd[k], total);
    }
    if (n % 2)
        out[n - 1] = fma(scale, even[n / 2], total);
}

/* (normal, the factor, m, roots, room for 2 m, the result, its number of paths, their length, the
 * number of steps, their scale, whether a value comes before them, its weights, its rest). The
 * values go to the end of each path. */
static rv_value circulant_paths(rv_source *source, const rv_value *p) {
    const rv_prepared *normal = p[0].pointer;
    const size_t m = p[2].word, paths = p[6].word, length = p[7].word, n = p[8].word;
    const first_value first = {p[11].pointer, p[12].real};
    double *room = p[4].pointer;
    for (size_t i = 0; i < paths; i++) {
        draw_frequencies(normal, source, p[1].pointer, m, room);
        rv_from_frequencies(source, room, m, p[3].pointer);
        if (source->failed)
            break;
        double *out = (double *)p[5].pointer + (i + 1) * length - n, total = 0;
        if (p[10].integer)
            out[-1] = total = draw_first(first, normal, source, room, room + m, n);
        accumulate(total, p[9].real, room, room + m, n, out);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(circulant_paths, "kDiDDDiiidiDd>i", circulant_paths);
