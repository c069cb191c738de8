/* What the driver sees of a kernel. */
#ifndef RV_PREPARED_H
#define RV_PREPARED_H

#include "frame/traits.h"
#include "words/source.h"

/* Elements in a block. Values drawn with array parameters depend on it. */
#define RV_BLOCK 256

typedef struct rv_prepared rv_prepared;
typedef struct rv_curve rv_curve;

/* A law with its parameters fixed. Threads share it: after `prepare`, only `cache` and `draws`
 * are written to, and those atomically. */
struct rv_prepared {
    rv_value (*draw)(const rv_prepared *law, rv_source *source);
    void (*fill)(const rv_prepared *law, rv_source *source, rv_value *out, size_t n);
    /* Optional: the quantiles that have probability below[i] to their left and above[i] to their
     * right. Both are given, since either loses its digits when it is near 1. It reads no word: the
     * source is for failing. */
    void (*invert)(const rv_prepared *law, rv_source *source, const double *below,
                   const double *above, rv_value *out, size_t n);
    /* Real variates are clamped to these, against rounding and overflow. */
    double low, high;
    /* The algorithm's name, where the kernel chose between several. */
    const char *method;
    rv_value constants[24];
    /* Optional: its distribution function and structure, as curves/curve.h describes them. */
    const rv_curve *curve;
    unsigned traits;
    /* A curve's or a search's table, which the owner must free, and the draws made without one. */
    void *cache;
    uint64_t draws;
    /* Optional: its rv_attempts, if it is a kernel of attempts.h. */
    const void *attempts;
};

/* Sets up `law` for valid scalar arguments. */
typedef void rv_preparer(rv_prepared *law, const rv_value *arguments);

typedef struct {
    rv_preparer *prepare;
    /* Optional: up to RV_BLOCK variates, the i-th with the arguments columns[0][i], ... */
    void (*vary)(rv_source *source, const rv_value *const *columns, rv_value *out, size_t n);
    /* Optional: what `prepare` and then one `draw` give, without the set-up that only pays later.
     */
    rv_value (*once)(rv_source *source, const rv_value *arguments);
} rv_kernel;

/* What Python can look up by name: a kernel, or a routine that does any other compiled work.
 * The signature's letters are listed in _driver/prepared.pyx. */
typedef struct {
    const char *name, *signature;
    const rv_kernel *kernel;
    rv_value (*routine)(rv_source *source, const rv_value *arguments);
} rv_export;

RV_INLINE void rv_prepare(rv_preparer *prepare, rv_prepared *law, const rv_value *arguments) {
    law->invert = NULL;
    law->low = -(double)INFINITY;
    law->high = (double)INFINITY;
    law->method = NULL;
    law->curve = NULL;
    law->cache = NULL;
    law->draws = 0;
    law->attempts = NULL;
    prepare(law, arguments);
}

#endif
