/* scale * X + shift, and the mirror image of an inversion, which a negative scale needs. */
#include "frame/inversion.h"
#include "kernels/composite/terms.h"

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
            source->refuse(source, "a value of {:g} * X + {:g} does not fit in int64",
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

static const rv_kernel reals = {real_prepare, NULL}, integers = {integer_prepare, NULL};
RV_EXPORT(real_affine, "kddi>d", reals);
RV_EXPORT(integer_affine, "kiiii>i", integers);

/* The part's quantiles from the top down. */
typedef struct {
    const rv_law *part;
    /* 1 if the part may have atoms. A level on one of its steps then moves to the next float, as it
     * belongs to the atom that comes first from the top. */
    uint64_t nudge;
} mirror_constants;

RV_INLINE mirror_constants mirror_setup(const rv_value *p) {
    return (mirror_constants){p[0].pointer, p[1].word};
}

/* `room` holds the levels, those below and then those above, and is overwritten. */
static void invert_from_top(const rv_law *law, rv_source *source, rv_value *room, rv_value *out,
                            size_t n) {
    const mirror_constants c = *RV_CONSTANTS(mirror, law);
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++) {
        uint64_t below = room[i].word, above = room[n + i].word;
        room[i].word = below - (below > 1 ? c.nudge : 0);
        room[n + i].word = above + (above < RV_ONE_BITS - 1 ? c.nudge : 0);
    }
    if (!source->failed)
        c.part->invert(c.part, source, &room[n].real, &room->real, out, n);
}

/* Without levels, it reads them from the source. */
static void mirror_invert(const rv_law *law, rv_source *source, const double *below,
                          const double *above, rv_value *out, size_t n) {
    rv_room room;
    if (!rv_take_room(&room, source, 2 * rv_fewer(n, RV_FUNCTION_BLOCK)))
        return;
    rv_value *RV_RESTRICT levels = room.values;
    for (size_t done = 0; done < n && !source->failed; done += RV_FUNCTION_BLOCK) {
        size_t count = rv_fewer(RV_FUNCTION_BLOCK, n - done);
        if (below) {
            memcpy(levels, below + done, count * sizeof *below);
            memcpy(levels + count, above + done, count * sizeof *above);
        } else {
            rv_words(source, &out[done].word, count);
            RV_INDEPENDENT
            for (size_t i = 0; i < count; i++) {
                rv_level level = rv_level_of(out[done + i].word);
                levels[i].real = level.below;
                levels[count + i].real = level.above;
            }
        }
        invert_from_top(law, source, levels, out + done, count);
    }
    rv_free_room(&room);
}

static void mirror_fill(const rv_law *law, rv_source *source, rv_value *out, size_t n) {
    mirror_invert(law, source, NULL, NULL, out, n);
}

static rv_value mirror_draw(const rv_law *law, rv_source *source) {
    rv_value x = {0};
    mirror_fill(law, source, &x, 1);
    return x;
}

RV_PREPARE(mirror, mirror_invert)
static const rv_kernel mirror = {mirror_prepare, NULL};
RV_EXPORT(mirrored_inversion, "ki>d", mirror);
