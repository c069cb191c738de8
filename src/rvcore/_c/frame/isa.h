/* One build of the kernels, and the choice between builds. */
#ifndef RV_ISA_H
#define RV_ISA_H

#include "frame/description.h"
#include "frame/environment.h"
#include "frame/function.h"
#include "frame/memo.h"

typedef struct {
    const char *name;
    /* Each ends with NULL. */
    const rv_export *const *exports;
    const rv_call *const *calls;
    uint64_t (*word)(void *source);
    void (*words)(rv_source *source, uint64_t *words, size_t n);
    rv_value (*draw_with_memo)(const rv_prepared *law, rv_source *source, rv_memo *memo);
    /* Stores n variates as float32, kept within [low, high]. */
    void (*narrow_reals)(const rv_value *values, void *out, size_t n, float low, float high);
    /* Stores the low `bytes` bytes of n integers. */
    void (*narrow_integers)(const rv_value *values, void *out, size_t n, int bytes);
    /* The place of the first value that is not allowed, or else n. */
    size_t (*first_refused)(const rv_rule *parameter, const rv_value *values, size_t n);
} rv_isa;

#define RV_MAX_ISAS 3

/* Lists the builds that this CPU can run, slowest first, and counts them. */
int rv_usable_isas(const rv_isa **isas);

#endif
