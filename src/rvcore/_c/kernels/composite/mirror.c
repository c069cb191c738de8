/* A part's quantiles from the top down: the inversion that a negative scale needs. */
#include "frame/function.h"
#include "frame/inversion.h"
#include "frame/room.h"

typedef struct {
    const rv_prepared *part;
    /* 1 if the part may have atoms. A level on one of its steps then moves to the next float, as it
     * belongs to the atom that comes first from the top. */
    uint64_t nudge;
} mirror_constants;

RV_INLINE mirror_constants mirror_setup(const rv_value *p) {
    return (mirror_constants){p[0].pointer, p[1].word};
}

/* `room` holds the levels, those below and then those above, and is overwritten. */
static void invert_from_top(const rv_prepared *law, rv_source *source, rv_value *room,
                            rv_value *out, size_t n) {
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
static void mirror_invert(const rv_prepared *law, rv_source *source, const double *below,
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

static void mirror_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    mirror_invert(law, source, NULL, NULL, out, n);
}

RV_FILLED_WITH_INVERTER(mirror, mirror_invert);

/* Whoever builds on it can still tell that it inverts by a table. */
static void prepare(rv_prepared *law, const rv_value *p) {
    mirror.prepare(law, p);
    law->method = RV_CONSTANTS(mirror, law)->part->method;
}

static const rv_kernel kernel = {.prepare = prepare};
RV_EXPORT(mirrored_inversion, "ki>d", kernel);
