/* Single draws at the price of a vector pass. See memo.c. */
#ifndef RV_MEMO_H
#define RV_MEMO_H

#include "frame/prepared.h"

/* It starts as zeros, and serves one law. */
typedef struct {
    /* The attempts from `next` to `count` are unused. */
    size_t next, count;
    /* Where the last draw left the engine's buffer, and how many in a row began at such a place. */
    size_t position, run;
    uint64_t words[RV_BUFFERED], verdicts[RV_BUFFERED];
    rv_value values[RV_BUFFERED];
} rv_memo;

#define rv_draw_with_memo RV_PER_ISA(rv_draw_with_memo)

/* Gives what law->draw would, and reads the same words. The law must have `attempts`. */
rv_value rv_draw_with_memo(const rv_prepared *law, rv_source *source, rv_memo *memo);

#endif
