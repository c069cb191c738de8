/* Markov chains. A jump reads one word and looks it up in the table of the current row.
 * Row s has the entries starts[s] to starts[s + 1] - 1, which lead to the states in `targets`. */
#include "frame/kernel.h"
#include "kernels/parts/alias.h"

RV_IMPORT(total_weight);
RV_IMPORT(build_alias);
RV_IMPORT(accumulate_weights);
RV_IMPORT(set_cutpoints);
#define CALL(name, ...) RV_PER_ISA(rv_export_##name).routine(source, (rv_value[]){__VA_ARGS__})

/* (states, starts, weights, places, cells, room for the largest table in uint32). A row's place
 * is 64 times the index of its first cell, plus the bits of its table. */
static rv_value alias_rows(rv_source *source, const rv_value *p) {
    const int64_t *starts = p[1].pointer, *places = p[3].pointer;
    for (int64_t s = 0; s < p[0].integer && !source->failed; s++) {
        rv_value row = {.pointer = (double *)p[2].pointer + starts[s]};
        rv_value cells = {.pointer = (uint64_t *)p[4].pointer + (places[s] >> 6)};
        rv_value n = {.integer = starts[s + 1] - starts[s]}, bits = {.integer = places[s] & 63};
        rv_value total = CALL(total_weight, row, n);
        CALL(build_alias, row, n, total, cells, bits, p[5]);
        rv_account(source, n.word);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(markov_alias_rows, "iIDIIA>i", alias_rows);

/* (states, starts, weights, cutpoints, cumulative) */
static rv_value cumulative_rows(rv_source *source, const rv_value *p) {
    const int64_t *starts = p[1].pointer;
    for (int64_t s = 0; s < p[0].integer && !source->failed; s++) {
        rv_value row = {.pointer = (double *)p[2].pointer + starts[s]};
        rv_value cutpoints = {.pointer = (int64_t *)p[3].pointer + starts[s]};
        rv_value cumulative = {.pointer = (double *)p[4].pointer + starts[s]};
        rv_value n = {.integer = starts[s + 1] - starts[s]};
        CALL(accumulate_weights, row, n, cumulative);
        CALL(set_cutpoints, cumulative, cutpoints, n);
        rv_account(source, n.word);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(markov_cumulative_rows, "iIDID>i", cumulative_rows);

/* _processes/markov/jumps.py builds these layouts. */
enum { INVERSION, SPARSE, FULL, SMALL };
#define SMALL_BITS 7

typedef struct {
    int64_t layout;
    const int64_t *starts, *targets, *guide;
    const void *table;
    const int16_t *coarse;
} chain;

RV_INLINE chain chain_of(const rv_value *p) {
    return (chain){p[0].integer, p[1].pointer, p[2].pointer,
                   p[3].pointer, p[4].pointer, p[5].pointer};
}

/* By a guide table, as in kernels/parts/indexed.h. */
RV_INLINE uint64_t inverted_jump(const chain *c, uint64_t state, uint64_t word) {
    const double *cumulative = c->table, u = rv_open_uniform(word);
    int64_t first = c->starts[state], count = c->starts[state + 1] - first;
    int64_t i = first + c->guide[first + (int64_t)(u * (double)count)];
    while (cumulative[i] < u)
        i++;
    return (uint64_t)c->targets[i];
}

RV_INLINE uint64_t sparse_jump(const chain *c, uint64_t state, uint64_t word) {
    uint64_t place = (uint64_t)c->guide[state];
    uint64_t entry = rv_alias((const uint64_t *)c->table + (place >> 6), place & 63, word);
    return (uint64_t)c->targets[(uint64_t)c->starts[state] + entry];
}

RV_INLINE uint64_t full_jump(const chain *c, uint64_t bits, uint64_t state, uint64_t word) {
    return rv_alias((const uint64_t *)c->table + (state << bits), bits, word);
}

/* The same as full_jump, from a copy that fits the first-level cache: the top nine bits of each
 * threshold and the alias. Only a tie needs the whole cell. */
RV_INLINE uint64_t small_jump(const chain *c, uint64_t bits, uint64_t state, uint64_t word) {
    uint64_t own = word >> (64 - bits);
    const int16_t *column = c->coarse + (own << SMALL_BITS);
    int64_t key = (int64_t)(word << bits) >> 48, cell = column[state];
    if ((uint64_t)(key ^ cell) < 1 << SMALL_BITS)
        return full_jump(c, bits, state, word);
    /* A mask, since a branch here could not be predicted. */
    uint64_t keep = (uint64_t)((cell - key) >> 63), alias = (uint64_t)cell % (1 << SMALL_BITS);
    return alias ^ ((alias ^ own) & keep);
}

/* Writes the n states after path[0], for n up to RV_BLOCK. */
static void walk(const chain c, rv_source *source, uint64_t *path, size_t n) {
    _Alignas(64) uint64_t words[RV_BLOCK];
    const uint64_t bits = (uint64_t)c.guide[0] & 63;
    uint64_t state = *path++;
    rv_words(source, words, n);
    if (c.layout == SMALL)
        for (size_t i = 0; i < n; i++)
            path[i] = state = small_jump(&c, bits, state, words[i]);
    else if (c.layout == FULL)
        for (size_t i = 0; i < n; i++)
            path[i] = state = full_jump(&c, bits, state, words[i]);
    else if (c.layout == SPARSE)
        for (size_t i = 0; i < n; i++)
            path[i] = state = sparse_jump(&c, state, words[i]);
    else
        for (size_t i = 0; i < n; i++)
            path[i] = state = inverted_jump(&c, state, words[i]);
    /* A jump in a large table costs many words' time. */
    rv_account(source, 8 * n);
}

/* (chain, out, paths, steps). Each path holds its first state. */
static rv_value discrete_paths(rv_source *source, const rv_value *p) {
    const size_t steps = p[8].word;
    uint64_t *path = p[6].pointer;
    for (size_t left = p[7].word; left && !source->failed; left--, path += steps + 1) {
        for (size_t done = 0; done < steps && !source->failed; done += RV_BLOCK)
            walk(chain_of(p), source, path + done, rv_fewer(RV_BLOCK, steps - done));
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(markov_paths, "iIIIAAIii>i", discrete_paths);

/* (chain, standard exponential, mean stays, until, times, states, length, room): extends a path
 * that has `length` entries. It returns the new length, negated if it stopped for lack of room.
 * Gillespie, "Exact stochastic simulation of coupled chemical reactions", J. Phys. Chem. 81
 * (1977). */
static rv_value continuous_path(rv_source *source, const rv_value *p) {
    const chain c = chain_of(p);
    const rv_prepared *exponential = p[6].pointer;
    const double *stays = p[7].pointer, until = p[8].real;
    double *times = p[9].pointer;
    uint64_t *states = p[10].pointer;
    size_t last = p[11].word - 1;
    _Alignas(64) rv_value draws[RV_BLOCK];
    while (!source->failed && stays[states[last]] <= DBL_MAX) {
        /* Blocks grow with the path, so a short one wastes few words. Inversion wastes none. */
        size_t n = c.layout == INVERSION ? 1 : rv_fewer(RV_BLOCK, last + 8);
        if (last + n >= p[12].word)
            return (rv_value){.integer = -(int64_t)(last + 1)};
        exponential->fill(exponential, source, draws, n);
        double now = times[last];
        if (source->failed || !(now + draws[0].real * stays[states[last]] <= until))
            break;
        walk(c, source, states + last, n);
        for (size_t i = 0; i < n; i++) {
            now += draws[i].real * stays[states[last]];
            if (!(now <= until))
                return (rv_value){.word = last + 1};
            times[++last] = now;
        }
    }
    return (rv_value){.word = last + 1};
}

RV_EXPORT_ROUTINE(markov_continuous_path, "iIIIAAkDdDIii>i", continuous_path);
