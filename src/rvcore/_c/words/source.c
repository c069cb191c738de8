/* Reading words. Word i of the engine is the next output of lane i mod 8. */
#include "words/pcg64.h"
#include "words/private.h"
#include "words/uniform.h"
#include "words/uniforms.h"
#include "words/xoshiro.h"

/* What a row is stored as. A uniform costs next to nothing while the engine's loop waits on its
 * own steps. The vector versions must equal store_one. */
typedef enum { WORDS, UNIFORMS, STRETCHED_UNIFORMS, NARROW_UNIFORMS } form;

RV_INLINE void store_one(uint64_t word, form wanted, rv_interval range, void *out, size_t i) {
    if (wanted == WORDS)
        ((uint64_t *)out)[i] = word;
    else if (wanted == UNIFORMS)
        ((double *)out)[i] = rv_uniform(word);
    else if (wanted == STRETCHED_UNIFORMS)
        ((double *)out)[i] =
            rv_clamp(fma(rv_uniform(word), range.width, range.start), range.low, range.high);
    else
        ((float *)out)[i] = (float)(int32_t)(word >> 40) * 0x1p-24f;
}

#if defined(__AVX512F__)
#include <immintrin.h>

RV_INLINE void store_row(__m512i words, form wanted, rv_interval range, void *out, size_t row) {
    if (wanted == WORDS) {
        _mm512_storeu_si512((uint64_t *)out + RV_LANES * row, words);
    } else if (wanted != NARROW_UNIFORMS) {
        __m512d x = _mm512_mul_pd(_mm512_cvtepi64_pd(_mm512_srli_epi64(words, 11)),
                                  _mm512_set1_pd(0x1p-53));
        if (wanted == STRETCHED_UNIFORMS) {
            x = _mm512_fmadd_pd(x, _mm512_set1_pd(range.width), _mm512_set1_pd(range.start));
            x = _mm512_min_pd(_mm512_set1_pd(range.high),
                              _mm512_max_pd(_mm512_set1_pd(range.low), x));
        }
        _mm512_storeu_pd((double *)out + RV_LANES * row, x);
    } else {
        const __m256 tops = _mm512_cvtepi64_ps(_mm512_srli_epi64(words, 40));
        _mm256_storeu_ps((float *)out + RV_LANES * row,
                         _mm256_mul_ps(tops, _mm256_set1_ps(0x1p-24f)));
    }
}

RV_INLINE void step_rows(rv_source *source, form wanted, rv_interval range, void *out,
                         size_t rows) {
    enum { XOR3 = 0x96 };
    __m512i a = _mm512_loadu_si512(source->lanes[0]), b = _mm512_loadu_si512(source->lanes[1]);
    __m512i c = _mm512_loadu_si512(source->lanes[2]), d = _mm512_loadu_si512(source->lanes[3]);
    for (size_t row = 0; row < rows; row++) {
        __m512i word = _mm512_add_epi64(_mm512_rol_epi64(_mm512_add_epi64(a, d), 23), a);
        store_row(word, wanted, range, out, row);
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

RV_INLINE void store_half(__m256i words, form wanted, rv_interval range, void *out, size_t first) {
    const __m256i one = _mm256_set1_epi64x((int64_t)RV_ONE_BITS);
    if (wanted == WORDS) {
        _mm256_storeu_si256((__m256i *)((uint64_t *)out + first), words);
        return;
    }
    const __m256i last_bit = _mm256_and_si256(_mm256_srli_epi64(words, 11), _mm256_set1_epi64x(1));
    __m256d x =
        _mm256_sub_pd(_mm256_castsi256_pd(_mm256_or_si256(_mm256_srli_epi64(words, 12), one)),
                      _mm256_castsi256_pd(_mm256_sub_epi64(one, last_bit)));
    if (wanted == STRETCHED_UNIFORMS) {
        x = _mm256_fmadd_pd(x, _mm256_set1_pd(range.width), _mm256_set1_pd(range.start));
        x = _mm256_min_pd(_mm256_set1_pd(range.high), _mm256_max_pd(_mm256_set1_pd(range.low), x));
    }
    _mm256_storeu_pd((double *)out + first, x);
}

RV_INLINE void store_narrow_row(__m256i first, __m256i second, float *out) {
    const __m256 mixed =
        _mm256_shuffle_ps(_mm256_castsi256_ps(first), _mm256_castsi256_ps(second), 0xdd);
    const __m256i tops =
        _mm256_srli_epi32(_mm256_permute4x64_epi64(_mm256_castps_si256(mixed), 0xd8), 8);
    _mm256_storeu_ps(out, _mm256_mul_ps(_mm256_cvtepi32_ps(tops), _mm256_set1_ps(0x1p-24f)));
}

RV_INLINE void step_rows(rv_source *source, form wanted, rv_interval range, void *out,
                         size_t rows) {
    __m256i s[8], *stored = (__m256i *)source->lanes;
    for (int i = 0; i < 8; i++)
        s[i] = _mm256_loadu_si256(stored + i);
    for (size_t row = 0; row < rows; row++) {
        const __m256i first = step_half(s), second = step_half(s + 1);
        if (wanted == NARROW_UNIFORMS) {
            store_narrow_row(first, second, (float *)out + RV_LANES * row);
        } else {
            store_half(first, wanted, range, out, RV_LANES * row);
            store_half(second, wanted, range, out, RV_LANES * row + 4);
        }
    }
    for (int i = 0; i < 8; i++)
        _mm256_storeu_si256(stored + i, s[i]);
}

#else

RV_INLINE void step_rows(rv_source *source, form wanted, rv_interval range, void *out,
                         size_t rows) {
    uint64_t lanes[4 * RV_LANES];
    memcpy(lanes, source->lanes, sizeof lanes);
    for (size_t row = 0; row < rows; row++)
        for (int lane = 0; lane < RV_LANES; lane++)
            store_one(rv_xoshiro_step(lanes + lane, RV_LANES), wanted, range, out,
                      RV_LANES * row + (size_t)lane);
    memcpy(source->lanes, lanes, sizeof lanes);
}

#endif

static void make_rows(rv_source *source, uint64_t *words, size_t rows) {
    step_rows(source, WORDS, (rv_interval){0}, words, rows);
    if (source->antithetic)
        for (size_t i = 0; i < RV_LANES * rows; i++)
            words[i] = rv_mirrored(words[i]);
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
        rv_pcg_rows(source->pcg64, source->high_words_first, words, rows);
    if (next)
        for (size_t i = RV_PCG_LANES * rows; i < n; i++)
            words[i] = next(state);
    else
        engine_words(source, words, n);
    rv_account(source, n);
}

/* Rows between two looks at the work done. */
#define MOST_ROWS 4096
#define MOST_WORDS 256

RV_INLINE void fill_as(rv_source *source, form wanted, rv_interval range, void *out, size_t n) {
    const bool plain = !source->foreign_next && !source->antithetic;
    const size_t bytes = wanted == NARROW_UNIFORMS ? sizeof(float) : sizeof(double);
    for (size_t done = 0, count; done < n && !source->failed; done += count) {
        char *place = (char *)out + done * bytes;
        const size_t buffered = RV_BUFFERED - source->position;
        if (plain && !buffered && n - done >= RV_LANES) {
            count = RV_LANES * rv_fewer(MOST_ROWS, (n - done) / RV_LANES);
            step_rows(source, wanted, range, place, count / RV_LANES);
            rv_account(source, count);
        } else {
            uint64_t words[MOST_WORDS];
            count = rv_fewer(n - done, plain && buffered ? buffered : MOST_WORDS);
            rv_words(source, words, count);
            for (size_t i = 0; i < count; i++)
                store_one(words[i], wanted, range, place, i);
        }
    }
}

void rv_uniforms(rv_source *source, rv_interval range, double *out, size_t n) {
    if (range.start == 0 && range.width == 1 && range.low <= 0 && range.high >= 1 - 0x1p-53)
        fill_as(source, UNIFORMS, range, out, n);
    else
        fill_as(source, STRETCHED_UNIFORMS, range, out, n);
}

void rv_narrow_uniforms(rv_source *source, float *out, size_t n) {
    fill_as(source, NARROW_UNIFORMS, (rv_interval){0}, out, n);
}
