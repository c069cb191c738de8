/* A block makes all its choices, and then each component draws for the rows that chose it. */
#include "kernels/elements/rows.h"
#include "kernels/parts/terms.h"

typedef struct {
    rv_terms parts;
    const rv_law *choice;
} mixture_constants;

/* (components, which become real, how many, the law of the choice) */
RV_INLINE mixture_constants mixture_setup(const rv_value *p) {
    return (mixture_constants){rv_terms_of(p), p[3].pointer};
}

static void mixture_fill(const rv_law *law, rv_source *source, rv_value *out, size_t n) {
    const mixture_constants *c = RV_CONSTANTS(mixture, law);
    rv_room room;
    if (!rv_take_room(&room, source, 2 * n + c->parts.count))
        return;
    /* The pool has the rows in order of their choices. Each choice becomes a place in it. */
    rv_value *choices = memcpy(room.values, out, n * sizeof *out);
    rv_value *pool = choices + n, *starts = memset(pool + n, 0, c->parts.count * sizeof *out);
    c->choice->fill(c->choice, source, choices, n);
    if (!source->failed) {
        for (size_t i = 0; i < n; i++)
            starts[choices[i].word].word++;
        for (size_t j = 1; j < c->parts.count; j++)
            starts[j].word += starts[j - 1].word;
        for (size_t i = n; i--;) {
            choices[i].word = --starts[choices[i].word].word;
            pool[choices[i].word] = out[i];
        }
    }
    for (size_t j = 0; j < c->parts.count && !source->failed; j++) {
        const size_t start = starts[j].word, end = j + 1 < c->parts.count ? starts[j + 1].word : n;
        if (end > start)
            rv_fill_term(&c->parts, j, source, pool + start, end - start);
    }
    for (size_t i = 0; i < n && !source->failed; i++)
        out[i] = pool[choices[i].word];
    rv_free_room(&room);
}

RV_FILLED(mixture);
RV_EXPORT(mixture_by_row, "KIik>w", mixture);
