/* A function of a part's variate and of two numbers of its row. */
#include "kernels/elements/rows.h"

typedef struct {
    const rv_law *part;
    /* Whether the part's integers are wanted as reals, and then the two numbers. */
    rv_parameters numbers;
} image_constants;

RV_INLINE image_constants image_constants_setup(const rv_value *p) {
    return (image_constants){p[0].pointer, rv_parameters_of(p + 1, 3)};
}

/* It may set `overflow`. */
typedef rv_value formula(rv_value x, rv_value first, rv_value second, bool *overflow);

RV_INLINE void fill_images(formula *image, const rv_law *law, rv_source *source, rv_value *out,
                           size_t n) {
    const image_constants c = *RV_CONSTANTS(image, law);
    bool overflow = false;
    rv_room room;
    if (!rv_take_room(&room, source, n))
        return;
    const rv_value *rows = memcpy(room.values, out, n * sizeof *out);
    c.part->fill(c.part, source, out, n);
    if (c.numbers.values[0].integer)
        rv_make_real(out, n);
    for (size_t i = 0; i < n; i++)
        out[i] = image(out[i], rv_parameter(&c.numbers, 1, rows[i].integer),
                       rv_parameter(&c.numbers, 2, rows[i].integer), &overflow);
    if (overflow)
        rv_refuse(source, "a value of scale * X + shift does not fit in int64", 0, 0, 0);
    rv_free_room(&room);
}

#define IMAGES(name)                                                                               \
    RV_SETUP(name, image_constants);                                                               \
    static void name##_fill(const rv_law *law, rv_source *source, rv_value *out, size_t n) {       \
        fill_images(name##_image, law, source, out, n);                                            \
    }                                                                                              \
    RV_FILLED(name)

RV_INLINE rv_value real_affine_image(rv_value x, rv_value scale, rv_value shift, bool *overflow) {
    (void)overflow;
    return (rv_value){.real = rv_clamp(scale.real * x.real + shift.real, -DBL_MAX, DBL_MAX)};
}

IMAGES(real_affine);
RV_EXPORT(real_affine_by_row, "kiddv>w", real_affine);

RV_INLINE rv_value integer_affine_image(rv_value k, rv_value scale, rv_value shift,
                                        bool *overflow) {
    const rv_value image = {.word = scale.word * k.word + shift.word};
    /* A value that wrapped around is a multiple of 2^64 from its float. */
    const double near = (double)scale.integer * (double)k.integer + (double)shift.integer;
    *overflow |= fabs(near - (double)image.integer) >= 0x1p63;
    return image;
}

IMAGES(integer_affine);
RV_EXPORT(integer_affine_by_row, "kiiiv>w", integer_affine);

/* A zero on a bound takes the bound's sign. */
RV_INLINE rv_value real_clipped_image(rv_value x, rv_value low, rv_value high, bool *overflow) {
    (void)overflow;
    return (rv_value){.real = rv_at_most(high.real, rv_at_least(low.real, x.real))};
}

IMAGES(real_clipped);
RV_EXPORT(real_clipped_by_row, "kiddv>w", real_clipped);

RV_INLINE rv_value integer_clipped_image(rv_value k, rv_value low, rv_value high, bool *overflow) {
    (void)overflow;
    return k.integer < low.integer ? low : k.integer > high.integer ? high : k;
}

IMAGES(integer_clipped);
RV_EXPORT(integer_clipped_by_row, "kiiiv>w", integer_clipped);

/* The nearest finite float32, or its neighbour if rounding took it out of the support. */
RV_INLINE rv_value narrowed_image(rv_value x, rv_value low, rv_value high, bool *overflow) {
    (void)overflow;
    const float near = (float)rv_clamp(x.real, -(double)FLT_MAX, (double)FLT_MAX);
    if ((double)near < low.real || (double)near > high.real)
        return (rv_value){.real = nextafterf(near, (double)near < low.real ? FLT_MAX : -FLT_MAX)};
    return (rv_value){.real = near};
}

IMAGES(narrowed);
RV_EXPORT(narrowed_by_row, "kiddv>w", narrowed);
