/* Kernels of laws that have a parameter for each element.
 *
 * Their `fill` and `invert` find a row's number in each place of `out`, and replace it by that
 * row's variate. A kernel with scalar parameters ignores what it finds there, so it serves as a
 * part too. `invert` is given only `below`. _driver/elements.pyx has the loop over blocks. */
#ifndef RV_ROWS_H
#define RV_ROWS_H

#include "curves/curve.h"
#include "frame/room.h"

/* The most rows in one call. Seeded values depend on it. */
#define RV_ROWS 8192

/* `fill`, for a kernel that has `invert`. */
RV_INLINE void rv_fill_by_inversion(const rv_prepared *law, rv_source *source, rv_value *out,
                                    size_t n) {
    rv_room room;
    if (!rv_take_room(&room, source, n))
        return;
    rv_value *levels = room.values;
    rv_words(source, &levels->word, n);
    for (size_t i = 0; i < n; i++)
        levels[i].real = rv_open_uniform(levels[i].word);
    if (!source->failed)
        law->invert(law, source, &levels->real, NULL, out, n);
    rv_free_room(&room);
}

#endif
