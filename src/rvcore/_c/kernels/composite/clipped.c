/* A part's values, with those beyond a bound moved onto it. */
#include "frame/function.h"
#include "frame/kernel.h"

typedef struct {
    const rv_law *part;
    /* The bounds of an integer result. Those of a real one are the law's own ends. */
    int64_t lowest, highest;
    bool integer_in, integer_out;
} clipped_constants;

RV_INLINE void clip(const rv_law *law, rv_source *source, rv_value *out, size_t n) {
    const clipped_constants c = *RV_CONSTANTS(clipped, law);
    const double low = law->low, high = law->high;
    if (source->failed)
        return;
    if (c.integer_out) {
        for (size_t i = 0; i < n; i++) {
            const int64_t k = out[i].integer < c.lowest ? c.lowest : out[i].integer;
            out[i].integer = k > c.highest ? c.highest : k;
        }
        return;
    }
    if (c.integer_in)
        rv_make_real(out, n);
    for (size_t i = 0; i < n; i++)
        out[i].real = rv_clamp(out[i].real, low, high);
}

static rv_value draw(const rv_law *law, rv_source *source) {
    const rv_law *part = RV_CONSTANTS(clipped, law)->part;
    rv_value x = part->draw(part, source);
    clip(law, source, &x, 1);
    return x;
}

static void fill(const rv_law *law, rv_source *source, rv_value *out, size_t n) {
    const rv_law *part = RV_CONSTANTS(clipped, law)->part;
    for (size_t done = 0; done < n && !source->failed; done += RV_FUNCTION_BLOCK) {
        const size_t count = rv_fewer(RV_FUNCTION_BLOCK, n - done);
        part->fill(part, source, out + done, count);
        clip(law, source, out + done, count);
    }
}

static void invert(const rv_law *law, rv_source *source, const double *below, const double *above,
                   rv_value *out, size_t n) {
    const rv_law *part = RV_CONSTANTS(clipped, law)->part;
    part->invert(part, source, below, above, out, n);
    clip(law, source, out, n);
}

static void prepare(rv_law *law, clipped_constants c) {
    *(clipped_constants *)law->constants = c;
    law->draw = draw;
    law->fill = fill;
    law->invert = c.part->invert ? invert : NULL;
    law->method = c.part->method;
}

/* (part, whether it is integer) */
static void real_prepare(rv_law *law, const rv_value *p) {
    prepare(law, (clipped_constants){p[0].pointer, 0, 0, p[1].integer != 0, false});
}

/* (part, lowest, highest) */
static void integer_prepare(rv_law *law, const rv_value *p) {
    prepare(law, (clipped_constants){p[0].pointer, p[1].integer, p[2].integer, true, true});
}

static const rv_kernel reals = {.prepare = real_prepare}, integers = {.prepare = integer_prepare};
RV_EXPORT(real_clipped, "ki>d", reals);
RV_EXPORT(integer_clipped, "kii>i", integers);
