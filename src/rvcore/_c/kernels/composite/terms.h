/* What kernels share that combine the variates of several others. */
#ifndef RV_TERMS_H
#define RV_TERMS_H

#include <stdlib.h>

#include "frame/function.h"
#include "frame/kernel.h"

/* Room for a block, which is on the stack only when small: composites nest. */
typedef struct {
    rv_value *values;
    rv_value small[RV_BLOCK];
} rv_room;

RV_INLINE bool rv_take_room(rv_room *room, rv_source *source, size_t n) {
    room->values = n <= RV_LENGTH(room->small) ? room->small : malloc(n * sizeof(rv_value));
    if (!room->values)
        source->refuse(source, "there is no memory for {:.0f} more values", (double)n, 0, 0);
    return room->values != NULL;
}

RV_INLINE void rv_free_room(rv_room *room) {
    if (room->values != room->small)
        free(room->values);
}

RV_INLINE void rv_make_real(rv_value *values, size_t n) {
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++)
        values[i].real = rv_real(values[i].integer);
}

/* Laws, and for each whether its integers are wanted as reals. */
typedef struct {
    const rv_law *const *laws;
    const int64_t *to_real;
    size_t count;
} rv_terms;

RV_INLINE rv_terms rv_terms_of(const rv_value *p) {
    return (rv_terms){p[0].pointer, p[1].pointer, (size_t)p[2].integer};
}

RV_INLINE rv_value rv_draw_term(const rv_terms *terms, size_t j, rv_source *source) {
    rv_value x = terms->laws[j]->draw(terms->laws[j], source);
    if (terms->to_real[j] && !source->failed)
        x.real = (double)x.integer;
    return x;
}

/* Tells whether the values can be used. */
RV_INLINE bool rv_fill_term(const rv_terms *terms, size_t j, rv_source *source, rv_value *out,
                            size_t n) {
    terms->laws[j]->fill(terms->laws[j], source, out, n);
    if (terms->to_real[j] && !source->failed)
        rv_make_real(out, n);
    return !source->failed;
}

#endif
