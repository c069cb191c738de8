/* Shuffles: item i changes places with one of the items up to it, for i = 1, 2, ...
 * Durstenfeld, "Algorithm 235: random permutation", Commun. ACM 7 (1964), run upward. */
#include "kernels/parts/places.h"

#define PIECE 64

RV_INLINE void swap_piece(char *a, char *b, size_t bytes) {
    char first[PIECE], second[PIECE];
    memcpy(first, a, bytes);
    memcpy(second, b, bytes);
    memcpy(a, second, bytes);
    memcpy(b, first, bytes);
}

RV_INLINE void swap_each(char *items, ptrdiff_t stride, size_t bytes, size_t first,
                         const uint64_t *places, size_t n) {
    for (size_t i = 0; i < n; i++) {
        char *a = items + (ptrdiff_t)(first + i) * stride;
        char *b = items + (ptrdiff_t)places[i] * stride;
        size_t done = 0;
        for (; done + PIECE <= bytes; done += PIECE)
            swap_piece(a + done, b + done, PIECE);
        for (; done + 8 <= bytes; done += 8)
            swap_piece(a + done, b + done, 8);
        swap_piece(a + done, b + done, bytes - done);
    }
}

static void shuffle_lane(rv_source *source, char *items, size_t n, ptrdiff_t stride, size_t bytes) {
    uint64_t places[RV_BLOCK];
    for (size_t first = 1; first < n && !source->failed; first += RV_BLOCK) {
        size_t count = rv_fewer(RV_BLOCK, n - first);
        rv_places(source, first, places, count);
        /* The usual sizes are spelled out, so that a swap is two loads and two stores. */
        if (bytes == 8)
            swap_each(items, stride, 8, first, places, count);
        else if (bytes == 4)
            swap_each(items, stride, 4, first, places, count);
        else if (bytes == 1)
            swap_each(items, stride, 1, first, places, count);
        else
            swap_each(items, stride, bytes, first, places, count);
        rv_account(source, count * (bytes / 8));
    }
}

/* (items, n, stride, bytes an item, lanes): each lane of n items begins where the last ended. */
static rv_value shuffle(rv_source *source, const rv_value *p) {
    const ptrdiff_t n = (ptrdiff_t)p[1].integer, stride = (ptrdiff_t)p[2].integer;
    for (ptrdiff_t lane = 0; n > 1 && lane < p[4].integer && !source->failed; lane++)
        shuffle_lane(source, (char *)p[0].pointer + lane * n * stride, n, stride, p[3].word);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(shuffle, "piiii>i", shuffle);

/* (out, n): what shuffling 0, 1, ..., n - 1 gives, without writing them first. */
static rv_value permutation(rv_source *source, const rv_value *p) {
    uint64_t *out = p[0].pointer, n = p[1].word, places[RV_BLOCK];
    if (n)
        out[0] = 0;
    for (size_t first = 1; first < n && !source->failed; first += RV_BLOCK) {
        size_t count = rv_fewer(RV_BLOCK, n - first);
        rv_places(source, first, places, count);
        for (size_t i = 0; i < count; i++) {
            out[first + i] = out[places[i]];
            out[places[i]] = first + i;
        }
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(permutation, "Ii>i", permutation);
