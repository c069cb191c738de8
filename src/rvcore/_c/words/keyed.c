/* The uniforms and the generators of a KeyedStream. */
#include "words/keyed.h"
#include "frame/kernel.h"
#include "words/sha256.h"

#if defined(__AVX2__)
#include <immintrin.h>

#if defined(__AVX512F__)
typedef __m512i vector;
#define OP(name) _mm512_##name
#define WHOLE(name) _mm512_##name##_si512
#define repeated _mm512_set1_epi64
#define joined(high, low) _mm512_mask_blend_epi32(0x5555, _mm512_slli_epi64(high, 32), low)
#else
typedef __m256i vector;
#define OP(name) _mm256_##name
#define WHOLE(name) _mm256_##name##_si256
#define repeated _mm256_set1_epi64x
#define joined(high, low) _mm256_blend_epi32(_mm256_slli_epi64(high, 32), low, 0x55)
#endif

#define LANES (sizeof(vector) / sizeof(uint64_t))
#define VECTORS 4

/* rv_philox, written out because compilers use a full 64-bit product for each of these. It takes
 * up to VECTORS vectors of counters, and `seconds` may be NULL. */
RV_INLINE void philox_by_vectors(const uint64_t *low, const uint64_t *high, const uint64_t *secret,
                                 int vectors, uint64_t *firsts, uint64_t *seconds) {
    const vector first_factor = repeated(0xD2511F53), second_factor = repeated(0xCD9E8D57);
    vector x0[VECTORS], x1[VECTORS], x2[VECTORS], x3[VECTORS];
    RV_UNROLL
    for (int k = 0; k < vectors; k++) {
        x0[k] = WHOLE(xor)(WHOLE(loadu)((const vector *)low + k), repeated((int64_t)secret[1]));
        x2[k] = WHOLE(xor)(WHOLE(loadu)((const vector *)high + k), repeated((int64_t)secret[2]));
        x1[k] = OP(srli_epi64)(x0[k], 32), x3[k] = OP(srli_epi64)(x2[k], 32);
    }
    RV_UNROLL
    for (uint64_t round = 0; round < RV_PHILOX_ROUNDS; round++) {
        const vector key0 = repeated((int64_t)(secret[0] + round * 0x9E3779B9u));
        const vector key1 = repeated((int64_t)((secret[0] >> 32) + round * 0xBB67AE85u));
        RV_UNROLL
        for (int k = 0; k < vectors; k++) {
            const vector first = OP(mul_epu32)(x0[k], first_factor),
                         second = OP(mul_epu32)(x2[k], second_factor);
            x0[k] = WHOLE(xor)(OP(srli_epi64)(second, 32), WHOLE(xor)(x1[k], key0));
            x2[k] = WHOLE(xor)(OP(srli_epi64)(first, 32), WHOLE(xor)(x3[k], key1));
            x1[k] = second, x3[k] = first;
        }
    }
    RV_UNROLL
    for (int k = 0; k < vectors; k++) {
        WHOLE(storeu)((vector *)firsts + k, joined(x0[k], x1[k]));
        if (seconds)
            WHOLE(storeu)((vector *)seconds + k, joined(x2[k], x3[k]));
    }
}
#endif

static size_t append(uint8_t *message, size_t length, const char *text) {
    while (*text)
        message[length++] = (uint8_t)*text++;
    return length;
}

/* The SHA-256 of the stream's secret and of a text such as "step -3 parts 1". */
static void find_step_secret(rv_step_secret *found, const rv_keyed *keyed, int64_t step,
                             int64_t parts) {
    uint8_t message[128] = {0};
    char digits[21] = {0}, *first = digits + 20;
    for (int i = 0; i < 32; i++)
        message[i] = (uint8_t)(keyed->secret[i / 8] >> i % 8 * 8);
    uint64_t rest = step < 0 ? 0 - (uint64_t)step : (uint64_t)step;
    do
        *--first = (char)('0' + rest % 10);
    while (rest /= 10);
    size_t length = append(message, append(message, 32, step < 0 ? "step -" : "step "), first);
    rv_sha256(message, append(message, length, parts == 1 ? " parts 1" : " parts 2"),
              found->digest);
    memcpy(found->secret, keyed->secret, sizeof found->secret);
    found->step = step, found->parts = parts;
}

RV_INLINE const rv_step_secret *step_secret(rv_step_cache *cache, const rv_keyed *keyed,
                                            int64_t step, int64_t parts) {
    rv_step_secret *place = rv_place_of_step(cache, keyed, step, parts);
    if (!RV_LIKELY(rv_is_of_step(place, keyed, step, parts)))
        find_step_secret(place, keyed, step, parts);
    return place;
}

/* (stream, first key, second key or 0, parts, step, cache) */
static rv_value keyed_uniform(rv_source *source, const rv_value *p) {
    (void)source;
    const rv_step_secret *at = step_secret(p[5].pointer, p[0].pointer, p[4].integer, p[3].integer);
    return (rv_value){rv_keyed_uniform(p[0].pointer, rv_keyed_word(at, p[1].word, p[2].word))};
}

RV_EXPORT_ROUTINE(keyed_uniform, "Iiiiip>d", keyed_uniform);

/* (stream, step, parts, out): the digest that keyed_uniforms takes. */
static rv_value step_digest(rv_source *source, const rv_value *p) {
    (void)source;
    rv_step_secret found;
    find_step_secret(&found, p[0].pointer, p[1].integer, p[2].integer);
    memcpy(p[3].pointer, found.digest, sizeof found.digest);
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(step_digest, "IiiI>i", step_digest);

/* (first keys, second keys, whether there are second keys, digest, antithetic, out, n) */
static rv_value keyed_uniforms(rv_source *source, const rv_value *p) {
    static const uint64_t zeros[RV_BLOCK] = {0};
    const rv_keyed keyed = {.antithetic = p[4].word};
    uint64_t words[RV_BLOCK];
    rv_step_secret at;
    memcpy(at.digest, p[3].pointer, sizeof at.digest);
    for (size_t done = 0; done < p[6].word && !source->failed; done += RV_BLOCK) {
        const size_t n = rv_fewer(RV_BLOCK, p[6].word - done);
        const uint64_t *low = (const uint64_t *)p[0].pointer + done;
        const uint64_t *high = p[2].integer ? (const uint64_t *)p[1].pointer + done : zeros;
        double *out = (double *)p[5].pointer + done;
        size_t i = 0;
#if defined(__AVX2__)
        for (; i + VECTORS * LANES <= n; i += VECTORS * LANES)
            philox_by_vectors(low + i, high + i, at.digest, VECTORS, words + i, NULL);
#endif
        for (; i < n; i++)
            words[i] = rv_keyed_word(&at, low[i], high[i]);
        for (i = 0; i < n; i++)
            out[i] = rv_keyed_uniform(&keyed, words[i]);
        rv_account(source, n);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(keyed_uniforms, "IIiIiDi>i", keyed_uniforms);

/* (first keys, second keys, whether there are second keys, stream, a step for each key, out, n) */
static rv_value keyed_uniforms_by_step(rv_source *source, const rv_value *p) {
    const uint64_t *first = p[0].pointer, *second = p[1].pointer;
    const int64_t *steps = p[4].pointer, is_pair = p[2].integer;
    rv_step_cache cache;
    memset(&cache, 0, sizeof cache);
    for (size_t i = 0; i < p[6].word && !source->failed; i++) {
        const rv_step_secret *at = step_secret(&cache, p[3].pointer, steps[i], 1 + is_pair);
        const uint64_t word = rv_keyed_word(at, first[i], is_pair ? second[i] : 0);
        ((double *)p[5].pointer)[i] = rv_keyed_uniform(p[3].pointer, word);
        rv_account(source, 32);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(keyed_uniforms_by_step, "IIiIIDi>i", keyed_uniforms_by_step);

#define BLOCKS (2 * RV_LANES)

/* (stream, first key, second key or 0, parts, step): loads the engine of that key's generator.
 *
 * One block of Philox scrambles the key. With a count xored in, that is the counter of the sixteen
 * blocks that make the lanes, under a Philox key that holds the step. */
static rv_value seed_by_key(rv_source *source, const rv_value *p) {
    static const uint64_t zeros[BLOCKS] = {0},
                          counts[BLOCKS] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    const rv_keyed *keyed = p[0].pointer;
    const rv_philox_block key = rv_philox(p[1].word, p[2].word, keyed->secret[0]);
    const uint64_t secret[] = {keyed->secret[1] ^ p[4].word, key.first ^ keyed->secret[2],
                               key.second ^ keyed->secret[3] ^ BLOCKS * p[3].word};
    uint64_t *firsts = (uint64_t *)source->lanes, *seconds = firsts + BLOCKS, word;
#if defined(__AVX2__)
    philox_by_vectors(zeros, counts, secret, BLOCKS / LANES, firsts, seconds);
#else
    for (int j = 0; j < BLOCKS; j++) {
        const rv_philox_block block =
            rv_philox(zeros[j] ^ secret[1], counts[j] ^ secret[2], secret[0]);
        firsts[j] = block.first, seconds[j] = block.second;
    }
#endif
    source->antithetic = keyed->antithetic;
    /* Most keys need few words, so only one row of them is buffered. */
    source->position = RV_BUFFERED;
    rv_words(source, &word, 1);
    source->position--;
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(seed_by_key, "Iiiii>i", seed_by_key);
