/* Reading words. Word i of the engine is the next output of lane i mod 8. */
#include "words/pcg64.h"
#include "words/xoshiro.h"

#if defined(__AVX512F__)
#include <immintrin.h>

static void step_rows(rv_source *source, uint64_t *words, size_t rows) {
    enum { XOR3 = 0x96 };
    __m512i a = _mm512_loadu_si512(source->lanes[0]), b = _mm512_loadu_si512(source->lanes[1]);
    __m512i c = _mm512_loadu_si512(source->lanes[2]), d = _mm512_loadu_si512(source->lanes[3]);
    for (size_t row = 0; row < rows; row++) {
        __m512i word = _mm512_add_epi64(_mm512_rol_epi64(_mm512_add_epi64(a, d), 23), a);
        _mm512_storeu_si512(words + RV_LANES * row, word);
        __m512i b_d = _mm512_xor_si512(b, d), shifted = _mm512_slli_epi64(b, 17);
        b = _mm512_ternarylogic_epi64(b, a, c, XOR3);
        c = _mm512_ternarylogic_epi64(c, a, shifted, XOR3);
        a = _mm512_xor_si512(a, b_d);
        d = _mm512_rol_epi64(b_d, 45);
    }
    _mm512_storeu_si512(source->lanes[0], a);
    _mm512_storeu_si512(source->lanes[1], b);
    _mm512_storeu_si512(source->lanes[2], c);
    _mm512_storeu_si512(source->lanes[3], d);
}

#elif defined(__AVX2__)
#include <immintrin.h>

RV_INLINE __m256i rotate(__m256i x, int left) {
    return _mm256_or_si256(_mm256_slli_epi64(x, left), _mm256_srli_epi64(x, 64 - left));
}

/* Four lanes, whose words are s[0], s[2], s[4] and s[6]. */
RV_INLINE __m256i step_half(__m256i *s) {
    __m256i a = s[0], b = s[2], a_c = _mm256_xor_si256(a, s[4]), d = s[6];
    __m256i b_d = _mm256_xor_si256(b, d);
    s[0] = _mm256_xor_si256(a, b_d);
    s[2] = _mm256_xor_si256(b, a_c);
    s[4] = _mm256_xor_si256(a_c, _mm256_slli_epi64(b, 17));
    s[6] = rotate(b_d, 45);
    return _mm256_add_epi64(rotate(_mm256_add_epi64(a, d), 23), a);
}

static void step_rows(rv_source *source, uint64_t *words, size_t rows) {
    __m256i s[8], *stored = (__m256i *)source->lanes;
    for (int i = 0; i < 8; i++)
        s[i] = _mm256_loadu_si256(stored + i);
    for (size_t row = 0; row < rows; row++) {
        _mm256_storeu_si256((__m256i *)(words + RV_LANES * row), step_half(s));
        _mm256_storeu_si256((__m256i *)(words + RV_LANES * row + 4), step_half(s + 1));
    }
    for (int i = 0; i < 8; i++)
        _mm256_storeu_si256(stored + i, s[i]);
}

#else

static void step_rows(rv_source *source, uint64_t *words, size_t rows) {
    uint64_t lanes[4 * RV_LANES];
    memcpy(lanes, source->lanes, sizeof lanes);
    for (size_t row = 0; row < rows; row++)
        for (int lane = 0; lane < RV_LANES; lane++)
            words[RV_LANES * row + lane] = rv_xoshiro_step(lanes + lane, RV_LANES);
    memcpy(source->lanes, lanes, sizeof lanes);
}

#endif

/* The top 53 bits k become 2^53 - k, which leaves every word as likely as before. */
static void make_rows(rv_source *source, uint64_t *words, size_t rows) {
    step_rows(source, words, rows);
    if (source->antithetic)
        for (size_t i = 0; i < RV_LANES * rows; i++)
            words[i] = ~words[i] + (UINT64_C(1) << 11);
}

uint64_t rv_refill(rv_source *source) {
    uint64_t word;
    if (source->foreign_next) {
        word = source->foreign_next(source->foreign_state);
        rv_account(source, 1);
    } else {
        make_rows(source, source->buffer, RV_BUFFERED / RV_LANES);
        word = source->buffer[0];
        source->position = 1;
        rv_account(source, RV_BUFFERED);
    }
    return word;
}

static void engine_words(rv_source *source, uint64_t *words, size_t n) {
    size_t done = rv_fewer(n, RV_BUFFERED - source->position);
    for (size_t i = 0; i < done; i++)
        words[i] = source->buffer[source->position + i];
    source->position += done;
    if (done == n)
        return;
    size_t rows = (n - done) / RV_LANES, rest = (n - done) % RV_LANES;
    make_rows(source, words + done, rows);
    if (rest) {
        uint64_t *last_row = source->buffer + RV_BUFFERED - RV_LANES;
        make_rows(source, last_row, 1);
        for (size_t i = 0; i < rest; i++)
            words[n - rest + i] = last_row[i];
        source->position = RV_BUFFERED - RV_LANES + rest;
    }
}

void rv_words(rv_source *source, uint64_t *words, size_t n) {
    uint64_t (*next)(void *) = source->foreign_next;
    void *state = source->foreign_state;
    size_t rows = source->pcg64 && n >= RV_FEWEST_PCG_WORDS ? n / RV_PCG_LANES : 0;
    if (rows)
        rv_pcg_rows(source->pcg64, words, rows);
    if (next)
        for (size_t i = RV_PCG_LANES * rows; i < n; i++)
            words[i] = next(state);
    else
        engine_words(source, words, n);
    rv_account(source, n);
}
