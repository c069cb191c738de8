/* Seeding, saving, loading and jumping the engine. A saved state has four words a lane, and the
 * lane that is next comes first. */
#include "frame/kernel.h"
#include "words/xoshiro.h"

static void step_back(uint64_t *s) {
    uint64_t b_d = rv_rotate(s[3], 64 - 45), a = s[0] ^ b_d;
    uint64_t mixed = s[1] ^ s[2]; /* b ^ b << 17 */
    uint64_t b = mixed ^ mixed << 17 ^ mixed << 34 ^ mixed << 51;
    s[0] = a;
    s[2] = s[1] ^ a ^ b;
    s[1] = b;
    s[3] = b_d ^ b;
}

/* Buffered words are taken back, so that the state does not depend on how words were read.
 * Returns whether the engine is antithetic. */
static rv_value save(rv_source *source, const rv_value *p) {
    uint64_t *state = p[0].pointer;
    for (size_t turn = 0; turn < RV_LANES; turn++) {
        uint64_t *saved = state + 4 * turn;
        size_t next = source->position + turn;
        for (int j = 0; j < 4; j++)
            saved[j] = source->lanes[j][next % RV_LANES];
        for (; next < RV_BUFFERED; next += RV_LANES)
            step_back(saved);
    }
    return (rv_value){.integer = source->antithetic};
}

/* (saved state, whether it is antithetic) */
static rv_value load(rv_source *source, const rv_value *p) {
    const uint64_t *state = p[0].pointer;
    for (int i = 0; i < 4 * RV_LANES; i++)
        source->lanes[i % 4][i / 4] = state[i];
    source->position = RV_BUFFERED;
    source->antithetic = p[1].integer != 0;
    return (rv_value){0};
}

/* One step of the hash in NumPy's SeedSequence, whose multiplier changes as it goes. */
RV_INLINE uint32_t hashed(uint32_t value, uint32_t *multiplier, uint32_t factor) {
    value ^= *multiplier;
    value *= *multiplier *= factor;
    return value ^ value >> 16;
}

/* (a SeedSequence's pool, its length, out): what its generate_state gives for a saved state. */
static rv_value expand_pool(rv_source *source, const rv_value *p) {
    (void)source;
    const uint32_t *pool = p[0].pointer, length = (uint32_t)p[1].word;
    uint32_t multiplier = 0x8b51f9dd;
    for (uint32_t i = 0; i < 4 * RV_LANES; i++) {
        const uint64_t low = hashed(pool[2 * i % length], &multiplier, 0x58f38ded);
        const uint64_t high = hashed(pool[(2 * i + 1) % length], &multiplier, 0x58f38ded);
        ((uint64_t *)p[2].pointer)[i] = high << 32 | low;
    }
    return (rv_value){0};
}

/* (seed): loads the engine that SeedSequence(seed) gives. */
static RV_FLATTEN rv_value seed_by_integer(rv_source *source, const rv_value *p) {
    uint32_t pool[4] = {(uint32_t)p[0].word, (uint32_t)(p[0].word >> 32)}, multiplier = 0x43b0d7e5;
    uint64_t state[4 * RV_LANES];
    for (int i = 0; i < 4; i++)
        pool[i] = hashed(pool[i], &multiplier, 0x931e8875);
    for (int from = 0; from < 4; from++)
        for (int to = 0; to < 4; to++)
            if (from != to) {
                const uint32_t mixed = 0xca01f9ddu * pool[to] -
                                       0x4973f715u * hashed(pool[from], &multiplier, 0x931e8875);
                pool[to] = mixed ^ mixed >> 16;
            }
    expand_pool(source, (rv_value[]){{.pointer = pool}, {.word = 4}, {.pointer = state}});
    return load(source, (rv_value[]){{.pointer = state}, {0}});
}

#define DEGREE 256
#define PARTS (DEGREE / 64)

/* The step's characteristic polynomial over GF(2), less its leading term. Lowest bit first. */
static const uint64_t modulus[PARTS] = {0x9d116f2bb0f0f001, 0x0280002bcefd1a5e, 0x04b4edcf26259f85,
                                        0x0003c03c3f3ecb19};

RV_INLINE uint64_t mask_of_bit(const uint64_t *bits, int bit) {
    return 0 - (bits[bit / 64] >> bit % 64 & 1);
}

/* Modulo the characteristic polynomial. `product` may be either factor. */
static void multiply(const uint64_t *a, const uint64_t *b, uint64_t *product) {
    uint64_t sum[PARTS] = {0};
    for (int bit = DEGREE - 1; bit >= 0; bit--) {
        const uint64_t adds = mask_of_bit(b, bit), reduces = 0 - (sum[PARTS - 1] >> 63);
        RV_UNROLL
        for (int j = PARTS - 1; j >= 0; j--)
            sum[j] =
                (sum[j] << 1 | (j ? sum[j - 1] >> 63 : 0)) ^ (modulus[j] & reduces) ^ (a[j] & adds);
    }
    memcpy(product, sum, sizeof sum);
}

/* (out): row k gets x^(2^k), for k < DEGREE. */
static rv_value tabulate_jumps(rv_source *source, const rv_value *p) {
    (void)source;
    uint64_t (*rows)[PARTS] = p[0].pointer;
    memcpy(rows[0], (uint64_t[PARTS]){2}, sizeof *rows);
    for (int k = 1; k < DEGREE; k++)
        multiply(rows[k - 1], rows[k - 1], rows[k]);
    return (rv_value){0};
}

/* (saved state, the table of jumps, the steps for each lane as DEGREE bits)
 * Haramoto et al., "Efficient jump ahead for F2-linear random number generators" (2008). */
static rv_value jump(rv_source *source, const rv_value *p) {
    (void)source;
    uint64_t *state = p[0].pointer, polynomial[PARTS] = {1};
    bool is_one = true;
    for (int k = 0; k < DEGREE; k++)
        if (mask_of_bit(p[2].pointer, k)) {
            const uint64_t *power = (const uint64_t *)p[1].pointer + PARTS * k;
            if (is_one)
                memcpy(polynomial, power, sizeof polynomial);
            else
                multiply(polynomial, power, polynomial);
            is_one = false;
        }
    /* The loop over the lanes is the one that vectorises. */
    uint64_t lanes[4][RV_LANES], sums[4][RV_LANES] = {{0}};
    for (int i = 0; i < 4 * RV_LANES; i++)
        lanes[i % 4][i / 4] = state[i];
    for (int bit = 0; bit < DEGREE; bit++) {
        const uint64_t adds = mask_of_bit(polynomial, bit);
        RV_ROLLED
        for (int lane = 0; lane < RV_LANES; lane++) {
            uint64_t now[] = {lanes[0][lane], lanes[1][lane], lanes[2][lane], lanes[3][lane]};
            RV_UNROLL
            for (int j = 0; j < 4; j++)
                sums[j][lane] ^= now[j] & adds;
            rv_xoshiro_step(now, 1);
            RV_UNROLL
            for (int j = 0; j < 4; j++)
                lanes[j][lane] = now[j];
        }
    }
    for (int i = 0; i < 4 * RV_LANES; i++)
        state[i] = sums[i % 4][i / 4];
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(expand_pool, "AiA>i", expand_pool);
RV_EXPORT_ROUTINE(seed_by_integer, "i>i", seed_by_integer);
RV_EXPORT_ROUTINE(save_engine, "A>i", save);
RV_EXPORT_ROUTINE(load_engine, "Ai>i", load);
RV_EXPORT_ROUTINE(tabulate_jumps, "A>i", tabulate_jumps);
RV_EXPORT_ROUTINE(jump_engine, "AAA>i", jump);
