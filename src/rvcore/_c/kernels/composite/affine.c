/* scale * X + shift. */
#include "frame/function.h"
#include "frame/kernel.h"

typedef struct {
    const rv_law *part;
    rv_value scale, shift;
    /* The values of an integer part whose images fit in int64. */
    int64_t lowest, highest;
    bool integer_in, integer_out;
} affine_constants;

RV_INLINE void map(const rv_law *law, rv_source *source, rv_value *out, size_t n) {
    const affine_constants c = *RV_CONSTANTS(affine, law);
    const double low = law->low, high = law->high;
    if (source->failed)
        return;
    if (c.integer_out) {
        uint64_t outside = 0;
        RV_INDEPENDENT
        for (size_t i = 0; i < n; i++) {
            int64_t k = out[i].integer;
            outside |= k < c.lowest ? 1 : 0;
            outside |= k > c.highest ? 1 : 0;
            out[i].word = c.scale.word * (uint64_t)k + c.shift.word;
        }
        if (outside)
            rv_refuse(source, "a value of {:g} * X + {:g} does not fit in int64",
                      (double)c.scale.integer, (double)c.shift.integer, 0);
        return;
    }
    if (c.integer_in)
        rv_make_real(out, n);
    /* Two roundings, as in the formulas, so that both put an atom at the same float. */
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++)
        out[i].real = rv_clamp(c.scale.real * out[i].real + c.shift.real, low, high);
}

static rv_value affine_draw(const rv_law *law, rv_source *source) {
    const rv_law *part = RV_CONSTANTS(affine, law)->part;
    rv_value x = part->draw(part, source);
    map(law, source, &x, 1);
    return x;
}

static void affine_fill(const rv_law *law, rv_source *source, rv_value *out, size_t n) {
    const rv_law *part = RV_CONSTANTS(affine, law)->part;
    for (size_t done = 0; done < n && !source->failed; done += RV_FUNCTION_BLOCK) {
        size_t count = rv_fewer(RV_FUNCTION_BLOCK, n - done);
        part->fill(part, source, out + done, count);
        map(law, source, out + done, count);
    }
}

static void affine_invert(const rv_law *law, rv_source *source, const double *below,
                          const double *above, rv_value *out, size_t n) {
    const rv_law *part = RV_CONSTANTS(affine, law)->part;
    part->invert(part, source, below, above, out, n);
    map(law, source, out, n);
}

static void prepare(rv_law *law, affine_constants c) {
    *(affine_constants *)law->constants = c;
    law->draw = affine_draw;
    law->fill = affine_fill;
    law->invert = c.part->invert ? affine_invert : NULL;
    law->method = c.part->method;
}

/* (part, scale, shift, whether the part is integer) */
static void real_prepare(rv_law *law, const rv_value *p) {
    prepare(law, (affine_constants){p[0].pointer, p[1], p[2], 0, 0, p[3].integer != 0, false});
}

/* (part, scale, shift, lowest, highest) */
static void integer_prepare(rv_law *law, const rv_value *p) {
    prepare(law,
            (affine_constants){p[0].pointer, p[1], p[2], p[3].integer, p[4].integer, true, true});
}

static const rv_kernel reals = {.prepare = real_prepare}, integers = {.prepare = integer_prepare};
RV_EXPORT(real_affine, "kddi>d", reals);
RV_EXPORT(integer_affine, "kiiii>i", integers);
