/* A quicker `once`, for a kernel of attempts.h whose first attempt mostly succeeds:
 *
 *     RV_INLINE bool first(const rv_value *arguments, const uint64_t *words, double *variate)
 *
 * It tells whether that attempt is surely accepted. If not, `rest` makes the draw from its start.
 * With no loop and no call in its way, the common case spills nothing. */
#ifndef RV_FIRST_ATTEMPT_H
#define RV_FIRST_ATTEMPT_H

#include "frame/attempts.h"

#define RV_FIRST_ATTEMPT(name, words, first, rest)                                                 \
    RV_COLD RV_FLATTEN rv_value name##_from_start(rv_source *source, const rv_value *arguments) {  \
        return rest(source, arguments);                                                            \
    }                                                                                              \
    static rv_value name(rv_source *source, const rv_value *arguments) {                           \
        const size_t position = source->position;                                                  \
        rv_value x;                                                                                \
        if (!RV_LIKELY(position <= RV_BUFFERED - words &&                                          \
                       first(arguments, source->buffer + position, &x.real)))                      \
            return name##_from_start(source, arguments);                                           \
        source->position = position + words;                                                       \
        return x;                                                                                  \
    }

/* The same, with the attempt of `kernel` as the vector pass makes it. */
#define RV_FIRST_ATTEMPT_OF(name, words, kernel)                                                   \
    RV_INLINE bool name##_first(const rv_value *arguments, const uint64_t *w, double *variate) {   \
        const kernel##_constants c = kernel##_setup(arguments);                                    \
        rv_trial trial = {.exact = false};                                                         \
        *variate = kernel##_attempt(&c, w, &trial);                                                \
        return !trial.verdict;                                                                     \
    }                                                                                              \
    RV_FIRST_ATTEMPT(name, words, name##_first, kernel##_once)

#endif
