/* Saving, loading and jumping the engine. A saved state has four words a lane, and the lane that
 * is next comes first. */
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

/* (saved state, a polynomial in the step as 256 bits)
 * Haramoto et al., "Efficient jump ahead for F2-linear random number generators" (2008). */
static rv_value jump(rv_source *source, const rv_value *p) {
    (void)source;
    uint64_t *state = p[0].pointer;
    const uint64_t *polynomial = p[1].pointer;
    for (uint64_t *lane = state; lane < state + 4 * RV_LANES; lane += 4) {
        uint64_t sum[4] = {0};
        for (int bit = 0; bit < 256; bit++) {
            uint64_t mask = 0 - (polynomial[bit / 64] >> bit % 64 & 1);
            for (int j = 0; j < 4; j++)
                sum[j] ^= lane[j] & mask;
            rv_xoshiro_step(lane, 1);
        }
        memcpy(lane, sum, sizeof sum);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(save_engine, "A>i", save);
RV_EXPORT_ROUTINE(load_engine, "Ai>i", load);
RV_EXPORT_ROUTINE(jump_engine, "AA>i", jump);
