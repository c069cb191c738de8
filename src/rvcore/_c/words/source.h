/* Where kernels get their words: our own engine, or any NumPy bit generator. */
#ifndef RV_SOURCE_H
#define RV_SOURCE_H

#include "portable.h"

#define RV_LANES 8
#define RV_BUFFERED 64
/* Work between two looks at Ctrl-C, in words. A look takes the GIL, so they are some tens of
 * milliseconds apart. */
#define RV_POLL_WORK (1 << 23)

#define RV_MAX_PARAMETERS 4

/* A variate or an argument. */
typedef union {
    double real;
    int64_t integer;
    uint64_t word;
    void *pointer;
} rv_value;

typedef struct rv_call rv_call;

/* Why a draw failed, as plain data: the thread may be one that Python has never seen. */
typedef struct {
    /* Either the call that refused these values, or a message with {} fields for three reals. */
    const rv_call *call;
    const char *message;
    rv_value values[RV_MAX_PARAMETERS];
} rv_failure;

/* See frame/lock.h. */
typedef struct {
    /* The thread that holds it and the one that is next, or 0. */
    size_t holder, heir;
    int depth;
    /* Whether a thread without the GIL may take it. */
    bool is_atomic;
    /* The last of Numba's parallel loops to take it, and which of that loop's threads did. */
    size_t loop, loop_thread;
} rv_lock;

typedef struct rv_source rv_source;
struct rv_source {
    /* The engine: xoshiro256++ states, and words made but not yet handed out. */
    uint64_t lanes[4][RV_LANES];
    uint64_t buffer[RV_BUFFERED];
    size_t position;
    /* The engine's words are changed so that each uniform U becomes 1 - U. */
    bool antithetic;
    /* A foreign bit generator, if foreign_next is set. It is never read ahead. */
    uint64_t (*foreign_next)(void *state);
    void *foreign_state;
    /* If that generator is NumPy's PCG64, its state and increment, as two words each. */
    uint64_t *pcg64;
    bool high_words_first;
    /* While `watchers` is positive, `poll` is called now and then, and may set `failed`. */
    int64_t work_left;
    int watchers;
    void (*poll)(rv_source *source);
    void *owner;
    /* The call's result will be discarded: a loop that could run long returns when it sees this. */
    bool failed;
    rv_lock lock;
    rv_failure failure;
};

/* Makes the call raise ValueError. */
RV_COLD void rv_refuse(rv_source *source, const char *message, double a, double b, double c) {
    if (!source->failed)
        source->failure = (rv_failure){NULL, message, {{a}, {b}, {c}}};
    source->failed = true;
}

/* Reading words is accounted for already; this is for work that reads few. */
RV_INLINE void rv_account(rv_source *source, size_t work) {
    source->work_left -= (int64_t)work;
    if (source->work_left < 0) {
        source->work_left = RV_POLL_WORK;
        if (source->watchers > 0 && !source->failed)
            source->poll(source);
    }
}

#define rv_words RV_PER_ISA(rv_words)
#define rv_refill RV_PER_ISA(rv_refill)

/* The next n words. */
void rv_words(rv_source *source, uint64_t *words, size_t n);
/* The next word, when the buffer is empty. */
uint64_t rv_refill(rv_source *source);

RV_INLINE uint64_t rv_word(rv_source *source) {
    if (RV_LIKELY(source->position < RV_BUFFERED))
        return source->buffer[source->position++];
    return rv_refill(source);
}

#endif
