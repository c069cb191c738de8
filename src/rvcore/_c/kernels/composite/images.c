/* A formula of a part's variate and two numbers, each of which may differ by row. */
#include "frame/function.h"
#include "kernels/elements/rows.h"

typedef struct {
    const rv_prepared *part;
    /* Whether the part's integers are wanted as reals, and then the two numbers. */
    rv_parameters numbers;
} image_constants;

/* The law's ends, and whether an integer did not fit. */
typedef struct {
    double low, high;
    uint64_t overflow;
} limits;

typedef rv_value formula(rv_value x, rv_value first, rv_value second, limits *ends);

/* `rows` may be NULL if neither number differs. */
RV_INLINE void map(formula *image, const rv_prepared *law, rv_source *source, const rv_value *rows,
                   rv_value *x, size_t n) {
    const rv_parameters p = RV_CONSTANTS(image, law)->numbers;
    limits ends = {law->low, law->high, 0};
    if (source->failed)
        return;
    if (p.values[0].integer)
        rv_make_real(x, n);
    if (rows) {
        for (size_t i = 0; i < n; i++)
            x[i] = image(x[i], rv_parameter(&p, 1, rows[i].integer),
                         rv_parameter(&p, 2, rows[i].integer), &ends);
    } else {
        RV_INDEPENDENT
        for (size_t i = 0; i < n; i++)
            x[i] = image(x[i], p.values[1], p.values[2], &ends);
    }
    if (ends.overflow)
        rv_refuse(source,
                  rows ? "a value of scale * X + shift does not fit in int64"
                       : "a value of {:g} * X + {:g} does not fit in int64",
                  (double)p.values[1].integer, (double)p.values[2].integer, 0);
}

RV_INLINE void fill(formula *image, const rv_prepared *law, rv_source *source, rv_value *out,
                    size_t n) {
    const image_constants *c = RV_CONSTANTS(image, law);
    const size_t kept = c->numbers.columns ? n : 0;
    rv_room room;
    if (!rv_take_room(&room, source, kept))
        return;
    const rv_value *rows = memcpy(room.values, out, kept * sizeof *out);
    for (size_t done = 0; done < n && !source->failed; done += RV_FUNCTION_BLOCK) {
        const size_t count = rv_fewer(RV_FUNCTION_BLOCK, n - done);
        c->part->fill(c->part, source, out + done, count);
        map(image, law, source, kept ? rows + done : NULL, out + done, count);
    }
    rv_free_room(&room);
}

#define IMAGES(name)                                                                               \
    static rv_value name##_draw(const rv_prepared *law, rv_source *source) {                       \
        const rv_prepared *part = RV_CONSTANTS(image, law)->part;                                  \
        rv_value x = part->draw(part, source);                                                     \
        map(name##_image, law, source, NULL, &x, 1);                                               \
        return x;                                                                                  \
    }                                                                                              \
    static void name##_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {  \
        fill(name##_image, law, source, out, n);                                                   \
    }                                                                                              \
    static void name##_invert(const rv_prepared *law, rv_source *source, const double *below,      \
                              const double *above, rv_value *out, size_t n) {                      \
        const rv_prepared *part = RV_CONSTANTS(image, law)->part;                                  \
        part->invert(part, source, below, above, out, n);                                          \
        map(name##_image, law, source, NULL, out, n);                                              \
    }                                                                                              \
    static void name##_prepare(rv_prepared *law, const rv_value *p) {                              \
        const image_constants c = {p[0].pointer, rv_parameters_of(p + 1, 3)};                      \
        *(image_constants *)law->constants = c;                                                    \
        law->draw = name##_draw;                                                                   \
        law->fill = name##_fill;                                                                   \
        law->invert = c.part->invert && !c.numbers.columns ? name##_invert : NULL;                 \
        law->method = c.part->method;                                                              \
    }                                                                                              \
    static const rv_kernel name = {.prepare = name##_prepare}

/* Two roundings, as in the formulas, so that both put an atom at the same float. */
RV_INLINE rv_value real_affine_image(rv_value x, rv_value scale, rv_value shift, limits *ends) {
    const double low = rv_at_least(ends->low, -DBL_MAX), high = rv_at_most(ends->high, DBL_MAX);
    return (rv_value){.real = rv_clamp(scale.real * x.real + shift.real, low, high)};
}

IMAGES(real_affine);
RV_EXPORT(real_affine, "kiddv>d", real_affine);

/* From -2^bits to under 2^bits. */
RV_INLINE unsigned is_within(rv_value k, int bits) {
    return k.word + (UINT64_C(1) << bits) < UINT64_C(2) << bits;
}

/* A value that wrapped around is a multiple of 2^64 from its float. */
RV_INLINE rv_value integer_affine_image(rv_value k, rv_value scale, rv_value shift, limits *ends) {
    const rv_value image = {.word = scale.word * k.word + shift.word};
    if (RV_LIKELY(is_within(k, 30) & is_within(scale, 30) & is_within(shift, 62)))
        return image;
    const double near = (double)scale.integer * (double)k.integer + (double)shift.integer;
    ends->overflow |= fabs(near - (double)image.integer) >= 0x1p63;
    return image;
}

IMAGES(integer_affine);
RV_EXPORT(integer_affine, "kiiiv>i", integer_affine);

/* A zero that lies on `low` or `high` takes its sign. One on the law's own ends does not. */
RV_INLINE rv_value real_clipped_image(rv_value x, rv_value low, rv_value high, limits *ends) {
    const double clipped = rv_at_most(high.real, rv_at_least(low.real, x.real));
    return (rv_value){.real = rv_clamp(clipped, ends->low, ends->high)};
}

IMAGES(real_clipped);
RV_EXPORT(real_clipped, "kiddv>d", real_clipped);

RV_INLINE rv_value integer_clipped_image(rv_value k, rv_value low, rv_value high, limits *ends) {
    (void)ends;
    const int64_t raised = k.integer < low.integer ? low.integer : k.integer;
    return (rv_value){.integer = raised > high.integer ? high.integer : raised};
}

IMAGES(integer_clipped);
RV_EXPORT(integer_clipped, "kiiiv>i", integer_clipped);

/* The nearest finite float32, or its neighbour if rounding took it out of the support. */
RV_INLINE rv_value narrowed_image(rv_value x, rv_value low, rv_value high, limits *ends) {
    (void)ends;
    const float near = (float)rv_clamp(x.real, -(double)FLT_MAX, (double)FLT_MAX);
    if ((double)near < low.real || (double)near > high.real)
        return (rv_value){.real = nextafterf(near, (double)near < low.real ? FLT_MAX : -FLT_MAX)};
    return (rv_value){.real = near};
}

IMAGES(narrowed);
RV_EXPORT(narrowed_by_row, "kiddv>w", narrowed);

/* The entry of a table, whose index the part draws. */
RV_INLINE rv_value entry_image(rv_value index, rv_value table, rv_value unused, limits *ends) {
    (void)unused, (void)ends;
    return ((const rv_value *)table.pointer)[index.integer];
}

IMAGES(entry);
RV_EXPORT(real_values, "kiDiv>d", entry);
RV_EXPORT(integer_values, "kiIiv>i", entry);
