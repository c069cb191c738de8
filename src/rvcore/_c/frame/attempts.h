/* Kernels whose attempts each read a fixed number of words and yield at most one variate:
 *
 *     RV_INLINE double name_attempt(const name_constants *c, const uint64_t *words, rv_trial *t)
 *
 * The one function is compiled twice. In the vector pass it has no branches: where it would take
 * a rare one, it marks the attempt unsure. Unsure attempts and single draws run it exactly. */
#ifndef RV_ATTEMPTS_H
#define RV_ATTEMPTS_H

#include "frame/interleave.h"
#include "frame/kernel.h"

#define RV_MAX_WORDS 8
#define RV_REJECTED UINT64_C(1)
#define RV_UNSURE RV_SIGN_BIT

typedef struct {
    /* Scalar code is exact. The vector pass that reviews unsure attempts is thorough. */
    bool exact, thorough;
    uint64_t verdict;
} rv_trial;

RV_INLINE void rv_reject_if(rv_trial *trial, bool condition) {
    trial->verdict |= condition ? RV_REJECTED : 0;
}

/* Guards a branch that the vector pass leaves out: `if (rv_rare(t, condition)) ...`. */
RV_INLINE bool rv_rare(rv_trial *trial, bool condition) {
    if (trial->exact)
        return !RV_LIKELY(!condition);
    trial->verdict |= condition ? RV_UNSURE : 0;
    return false;
}

/* The same for a costly test that is needed too often to run singly. A thorough pass takes the
 * branch whatever the condition, so it must repeat the condition, and only reject. */
RV_INLINE bool rv_doubtful(rv_trial *trial, bool condition) {
    return trial->thorough || rv_rare(trial, condition);
}

RV_INLINE void rv_record(rv_trial trial, uint64_t *verdict, uint64_t *seen) {
    if (!RV_KNOWN(trial.verdict) || trial.verdict)
        *seen |= *verdict = trial.verdict;
}

/* gcc cannot vectorise loads that it knows to be 5, 6 or 7 apart, but can if it does not know. */
RV_INLINE size_t rv_stride(size_t words) {
    if (words < 5 || words > 7)
        return words;
    volatile size_t hidden = words;
    return hidden;
}

/* A pass returns the union of its verdicts. If that is zero, it may have stored none. */
typedef uint64_t rv_pass(const rv_prepared *law, const uint64_t *words, rv_value *out,
                         uint64_t *verdicts, size_t n);
typedef uint64_t rv_varying_pass(const rv_value *const *columns, const uint64_t *words,
                                 rv_value *out, uint64_t *verdicts, size_t n);

typedef struct {
    size_t words;
    int parameters;
    rv_preparer *prepare;
    rv_value (*draw)(const rv_prepared *law, rv_source *source);
    uint64_t (*exact)(const rv_prepared *law, const uint64_t *words, rv_value *out);
    /* The reviews are optional. They are thorough, and store every verdict but no value. */
    rv_pass *pass, *review;
    rv_varying_pass *varying_pass, *varying_review;
} rv_attempts;

#define rv_fill_attempts RV_PER_ISA(rv_fill_attempts)
#define rv_vary_attempts RV_PER_ISA(rv_vary_attempts)

void rv_fill_attempts(const rv_attempts *attempts, const rv_prepared *law, rv_source *source,
                      rv_value *out, size_t n);
void rv_vary_attempts(const rv_attempts *attempts, rv_source *source,
                      const rv_value *const *columns, rv_value *out, size_t n);

/* `parameters` is the number of arguments that may be arrays: all of them, or 0. With arrays the
 * set-up runs in the vector pass too, so it must be free of branches. */
#define RV_ATTEMPTS(name, kind, words, parameters)                                                 \
    RV_ATTEMPTS_WITH_INVERTER(name, kind, words, parameters, NULL)

#define RV_ATTEMPTS_WITH_INVERTER(name, kind, words, parameters, inverter)                         \
    RV_ATTEMPTS_KERNEL(name, kind, words, parameters, inverter, NULL, NULL)

/* For an attempt that uses rv_doubtful. */
#define RV_REVIEWED_ATTEMPTS(name, kind, words, parameters)                                        \
    RV_REVIEWS(name, words, parameters)                                                            \
    RV_ATTEMPTS_KERNEL(name, kind, words, parameters, NULL, name##_review_pass,                    \
                       parameters ? name##_varying_review_pass : NULL)

#define RV_ATTEMPTS_KERNEL(name, kind, words, parameters, inverter, review, varying_review)        \
    RV_FIXED_PASS(name, kind, words)                                                               \
    RV_VARYING_PASS(name, kind, words, parameters)                                                 \
    RV_KERNEL_OF_PASSES(name, kind, words, parameters, inverter, review, varying_review)

/* For a kernel that has name_pass and name_varying_pass already. */
#define RV_KERNEL_OF_PASSES(name, kind, words, parameters, inverter, review, varying_review)       \
    _Static_assert(words <= RV_MAX_WORDS && parameters <= RV_MAX_PARAMETERS, "block sizes");       \
    RV_EXACT_ATTEMPT(name, kind, words)                                                            \
    static void name##_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n);   \
    static const rv_attempts name##_attempts;                                                      \
    RV_PREPARE_WITH(name, inverter, &name##_attempts)                                              \
    static const rv_attempts name##_attempts = {                                                   \
        words,         parameters,  name##_prepare, name##_draw,                                   \
        name##_exact,  name##_pass, review,         parameters ? name##_varying_pass : NULL,       \
        varying_review};                                                                           \
    static void name##_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {  \
        rv_fill_attempts(&name##_attempts, law, source, out, n);                                   \
    }                                                                                              \
    static void name##_vary(rv_source *source, const rv_value *const *columns, rv_value *out,      \
                            size_t n) {                                                            \
        rv_vary_attempts(&name##_attempts, source, columns, out, n);                               \
    }                                                                                              \
    RV_ONE_OF_ATTEMPTS(name, kind, words)                                                          \
    static const rv_kernel name = {name##_prepare, parameters ? name##_vary : NULL,                \
                                   parameters ? name##_once : NULL}

#define RV_ONE_OF_ATTEMPTS(name, kind, words)                                                      \
    static rv_value name##_once(rv_source *source, const rv_value *arguments) {                    \
        const name##_constants c = name##_setup(arguments);                                        \
        for (;;) {                                                                                 \
            uint64_t w[words];                                                                     \
            RV_UNROLL                                                                              \
            for (int j = 0; j < words; j++)                                                        \
                w[j] = rv_word(source);                                                            \
            rv_trial trial = {true, false, 0};                                                     \
            const rv_##kind##_variate x = name##_attempt(&c, w, &trial);                           \
            if (RV_LIKELY(!trial.verdict) || source->failed)                                       \
                return (rv_value){.kind = x};                                                      \
        }                                                                                          \
    }

#define RV_EXACT_ATTEMPT(name, kind, words)                                                        \
    static uint64_t name##_exact(const rv_prepared *law, const uint64_t *w, rv_value *out) {       \
        rv_trial trial = {true, false, 0};                                                         \
        out->kind = rv_confine_##kind(name##_attempt(RV_CONSTANTS(name, law), w, &trial),          \
                                      law->low, law->high);                                        \
        return trial.verdict;                                                                      \
    }                                                                                              \
    RV_COLD rv_value name##_draw_exactly(const rv_prepared *law, rv_source *source) {              \
        uint64_t w[words];                                                                         \
        rv_value x;                                                                                \
        do {                                                                                       \
            for (int j = 0; j < words; j++)                                                        \
                w[j] = rv_word(source);                                                            \
        } while (name##_exact(law, w, &x) && !source->failed);                                     \
        return x;                                                                                  \
    }                                                                                              \
    /* The common case calls nothing, and so needs no stack frame. */                              \
    static rv_value name##_draw(const rv_prepared *law, rv_source *source) {                       \
        const size_t position = source->position;                                                  \
        if (words == 1 && position < RV_BUFFERED) {                                                \
            rv_trial trial = {false, false, 0};                                                    \
            rv_##kind##_variate x =                                                                \
                name##_attempt(RV_CONSTANTS(name, law), source->buffer + position, &trial);        \
            if (!trial.verdict) {                                                                  \
                source->position = position + 1;                                                   \
                return (rv_value){.kind = rv_confine_##kind(x, law->low, law->high)};              \
            }                                                                                      \
        }                                                                                          \
        return name##_draw_exactly(law, source);                                                   \
    }

/* One-word attempts are cheap enough for a needless clamp to show, so they get a second loop. */
#define RV_FIXED_PASS(name, kind, words)                                                           \
    RV_INLINE uint64_t name##_loop(const rv_prepared *law, const uint64_t *RV_RESTRICT w,          \
                                   rv_value *RV_RESTRICT out, uint64_t *RV_RESTRICT verdicts,      \
                                   size_t n, bool confined) {                                      \
        const name##_constants c = *RV_CONSTANTS(name, law);                                       \
        const double low = law->low, high = law->high;                                             \
        const size_t stride = rv_stride(words);                                                    \
        uint64_t seen = 0;                                                                         \
        rv_four_vectors tally = 0;                                                                 \
        RV_INDEPENDENT                                                                             \
        for (size_t i = 0; i < n; tally ^= (rv_four_vectors)i++) {                                 \
            rv_trial trial = {false, false, 0};                                                    \
            rv_##kind##_variate x = name##_attempt(&c, w + stride * i, &trial);                    \
            out[i].kind = confined ? rv_confine_##kind(x, low, high) : x;                          \
            rv_record(trial, verdicts + i, &seen);                                                 \
        }                                                                                          \
        rv_keep_tally(tally);                                                                      \
        return seen;                                                                               \
    }                                                                                              \
    static uint64_t name##_pass(const rv_prepared *law, const uint64_t *w, rv_value *out,          \
                                uint64_t *verdicts, size_t n) {                                    \
        if (words == 1 && !RV_INTERLEAVES && rv_is_unconfined_##kind(law))                         \
            return name##_loop(law, w, out, verdicts, n, false);                                   \
        return name##_loop(law, w, out, verdicts, n, true);                                        \
    }

/* A kernel without array parameters never runs its set-up on this, but must compile it. */
#define RV_ROW(parameters)                                                                         \
    rv_value row[parameters ? parameters : RV_LENGTH(((rv_prepared *)0)->constants)] = {{0}}

#define RV_VARYING_PASS(name, kind, words, parameters)                                             \
    static uint64_t name##_varying_pass(const rv_value *const *columns,                            \
                                        const uint64_t *RV_RESTRICT w, rv_value *RV_RESTRICT out,  \
                                        uint64_t *RV_RESTRICT verdicts, size_t n) {                \
        const size_t stride = rv_stride(words);                                                    \
        uint64_t seen = 0;                                                                         \
        rv_two_vectors tally = 0;                                                                  \
        RV_INDEPENDENT                                                                             \
        for (size_t i = 0; i < n; tally ^= (rv_two_vectors)i++) {                                  \
            RV_ROW(parameters);                                                                    \
            rv_take_row(columns, parameters, i, row);                                              \
            const name##_constants c = name##_setup(row);                                          \
            rv_trial trial = {false, false, 0};                                                    \
            out[i].kind = name##_attempt(&c, w + stride * i, &trial);                              \
            rv_record(trial, verdicts + i, &seen);                                                 \
        }                                                                                          \
        rv_keep_tally(tally);                                                                      \
        return seen;                                                                               \
    }

#define RV_REVIEWS(name, words, parameters)                                                        \
    RV_INLINE uint64_t name##_verdict(const name##_constants *c, const uint64_t *w) {              \
        rv_trial trial = {false, true, 0};                                                         \
        (void)name##_attempt(c, w, &trial);                                                        \
        return trial.verdict;                                                                      \
    }                                                                                              \
    static uint64_t name##_review_pass(const rv_prepared *law, const uint64_t *RV_RESTRICT w,      \
                                       rv_value *out, uint64_t *RV_RESTRICT verdicts, size_t n) {  \
        const name##_constants c = *RV_CONSTANTS(name, law);                                       \
        const size_t stride = rv_stride(words);                                                    \
        uint64_t seen = 0;                                                                         \
        rv_two_vectors tally = 0;                                                                  \
        (void)out;                                                                                 \
        RV_INDEPENDENT                                                                             \
        for (size_t i = 0; i < n; tally ^= (rv_two_vectors)i++)                                    \
            seen |= verdicts[i] = name##_verdict(&c, w + stride * i);                              \
        rv_keep_tally(tally);                                                                      \
        return seen;                                                                               \
    }                                                                                              \
    static uint64_t name##_varying_review_pass(const rv_value *const *columns,                     \
                                               const uint64_t *RV_RESTRICT w, rv_value *out,       \
                                               uint64_t *RV_RESTRICT verdicts, size_t n) {         \
        const size_t stride = rv_stride(words);                                                    \
        uint64_t seen = 0;                                                                         \
        rv_two_vectors tally = 0;                                                                  \
        (void)out;                                                                                 \
        RV_INDEPENDENT                                                                             \
        for (size_t i = 0; i < n; tally ^= (rv_two_vectors)i++) {                                  \
            RV_ROW(parameters);                                                                    \
            rv_take_row(columns, parameters, i, row);                                              \
            const name##_constants c = name##_setup(row);                                          \
            seen |= verdicts[i] = name##_verdict(&c, w + stride * i);                              \
        }                                                                                          \
        rv_keep_tally(tally);                                                                      \
        return seen;                                                                               \
    }

#endif
