/* Lemire, "Fast random integer generation in an interval", ACM TOMACS 29 (2019). */
#include "kernels/parts/places.h"

#if defined(__GNUC__) && !defined(__clang__)
/* For AVX-512, gcc cannot see that only the words drawn are read. */
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

/* Up to here half a word is rejected so rarely that it serves for a place. */
#define MOST_FOR_HALF_A_WORD (UINT64_C(1) << 24)

static uint64_t below(rv_source *source, uint64_t word, uint64_t count) {
    uint64_t fraction, place = rv_multiply_wide(word, count, &fraction);
    while (fraction < count && fraction < (0 - count) % count && !source->failed)
        place = rv_multiply_wide(rv_word(source), count, &fraction);
    return place;
}

RV_INLINE uint64_t scaled(uint64_t half, uint64_t count) {
    return (half & RV_LOW_HALF) * (count & RV_LOW_HALF);
}

/* The words' high halves serve the first places, and their low halves the rest. */
static void from_halves(rv_source *source, uint64_t first, uint64_t *places, size_t n) {
    const size_t pairs = (n + 1) / 2;
    uint64_t words[RV_BLOCK / 2], doubt = 0;
    if (pairs > RV_LANES)
        rv_words(source, words, pairs);
    else
        for (size_t i = 0; i < pairs; i++)
            words[i] = rv_word(source);
    for (size_t part = 0; part < 2; part++) {
        const size_t start = part * pairs, length = part ? n - pairs : pairs;
        for (size_t i = 0; i < length; i++) {
            uint64_t count = first + start + i + 1;
            uint64_t product = scaled(words[i] >> (part ? 0 : 32), count);
            places[start + i] = product >> 32;
            doubt |= (product & RV_LOW_HALF) - count;
        }
    }
    for (size_t i = 0; doubt >> 63 && i < n; i++) {
        uint64_t count = first + i + 1, half = i < pairs ? words[i] >> 32 : words[i - pairs];
        uint64_t fraction = scaled(half, count) & RV_LOW_HALF;
        if (fraction < count && fraction < (RV_LOW_HALF + 1) % count)
            places[i] = below(source, rv_word(source), count);
    }
}

void rv_places(rv_source *source, uint64_t first, uint64_t *places, size_t n) {
    if (first < MOST_FOR_HALF_A_WORD) {
        from_halves(source, first, places, n);
        return;
    }
    rv_words(source, places, n);
    for (size_t i = 0; i < n; i++)
        places[i] = below(source, places[i], first + i + 1);
}
