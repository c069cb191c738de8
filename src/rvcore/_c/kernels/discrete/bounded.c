/* Uniform integers from low to high, both included, as 64-bit patterns: the same kernel serves
 * signed and unsigned types.
 * Lemire, "Fast random integer generation in an interval", ACM TOMACS 29 (2019). */
#include "frame/attempts.h"
#include "frame/call.h"

typedef struct {
    /* A count of 0 stands for 2^64. */
    uint64_t low, count;
} range;

RV_INLINE range range_setup(const rv_value *p) {
    return (range){p[0].word, p[1].word - p[0].word + 1};
}

/* Under 2^32 values, the product takes two multiplications and almost never fails. */
RV_INLINE int64_t narrow_attempt(const range *c, const uint64_t *w, rv_trial *t) {
    uint64_t count = c->count & RV_LOW_HALF;
    uint64_t middle = (w[0] >> 32) * count + ((w[0] & RV_LOW_HALF) * count >> 32);
    if (rv_rare(t, (middle & RV_LOW_HALF) == 0))
        rv_reject_if(t, w[0] * count < (0 - count) % count);
    return (int64_t)(c->low + (middle >> 32));
}

RV_SETUP(narrow, range);
RV_ATTEMPTS(narrow, integer, 1, 2);

typedef struct {
    range values;
    uint64_t surplus;
} wide_constants;

RV_INLINE wide_constants wide_setup(const rv_value *p) {
    range values = range_setup(p);
    return (wide_constants){values, values.count ? (0 - values.count) % values.count : 0};
}

RV_INLINE int64_t wide_attempt(const wide_constants *c, const uint64_t *w, rv_trial *t) {
    uint64_t fraction, offset = rv_multiply_wide(w[0], c->values.count, &fraction);
    rv_reject_if(t, fraction < c->surplus);
    return (int64_t)(c->values.low + (c->values.count ? offset : w[0]));
}

RV_ATTEMPTS(wide, integer, 1, 2);

RV_INLINE uint64_t by_width_regime(const rv_value *p) {
    return p[1].word - p[0].word >= RV_LOW_HALF;
}

RV_REGIMES(by_width, 2, &narrow, &wide);
RV_EXPORT(bounded, "ii>i", by_width);

static rv_value half_open_once(rv_source *source, const rv_value *p) {
    return rv_once(&by_width, source, (rv_value[]){p[0], {.word = p[1].word - 1}});
}

RV_INLINE const char *empty(const rv_value *p) {
    if (p[0].integer < p[1].integer)
        return NULL;
    return p[0].integer ? "low >= high leaves no integer to draw, got low={low} and high={high}"
                        : "high <= 0 leaves no integer to draw, got low={low} and high={high}";
}

#define ANY_INTEGER RV_FROM("an integer", -(double)INFINITY), .integer = true

static const rv_kernel half_open = {.once = half_open_once};
RV_CALL_UNLESS(integers, "ii>i", half_open, empty,
               .parameters = {{.name = "low", ANY_INTEGER}, {.name = "high", ANY_INTEGER}});
