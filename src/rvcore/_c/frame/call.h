/* How a method of Generator is declared, beside its kernel:
 *
 *     RV_CALL(rayleigh, "d>d", ziggurat, .doc = "Rayleigh variates.",
 *             .parameters = {{.name = "scale", RV_NUMPY_NON_NEGATIVE, RV_OPTIONAL(1)}});
 *
 * The signature lists what the caller gives. RandomState uses legacy_NAME where there is one. */
#ifndef RV_CALL_H
#define RV_CALL_H

#include "frame/description.h"
#include "frame/kernel.h"

RV_COLD rv_value rv_refuse_call(rv_source *source, const rv_call *call, const rv_value *arguments) {
    rv_failure failure = {.call = call};
    int j = 0;
    for (; call->signature[j] != '>'; j++)
        failure.values[j] = arguments[j];
    if (!source->failed)
        source->failure = failure;
    source->failed = true;
    return call->signature[j + 1] == 'd' ? (rv_value){.real = NAN} : (rv_value){0};
}

/* Passes most values that rv_allows does, in one comparison of integers. */
RV_INLINE bool rv_is_plainly_allowed(const rv_rule *parameter, rv_value value) {
    const double low = parameter->low, high = parameter->high;
    if (parameter->integer)
        return low == 0 && !parameter->above_low && high > 0x1p63 && value.integer >= 0;
    if (low < -DBL_MAX && high > DBL_MAX)
        return value.word << 1 < rv_to_bits(high) << 1;
    return low >= 0 && value.word - rv_to_bits(low) - 1 < rv_to_bits(high) - rv_to_bits(low) - 1;
}

/* Inlined with a constant `call`, this leaves only the comparisons. */
RV_INLINE rv_value rv_draw_checked(const rv_call *call, int given, rv_conflict *conflict,
                                   rv_source *source, const rv_value *arguments) {
    RV_UNROLL
    for (int j = 0; j < given; j++)
        if (!RV_LIKELY(rv_is_plainly_allowed(&call->parameters[j], arguments[j])) &&
            !rv_allows(&call->parameters[j], arguments[j]))
            return rv_refuse_call(source, call, arguments);
    /* A copy costs a stack frame, so it is made only to add arguments. */
    rv_value row[RV_MAX_PARAMETERS];
    const rv_value *all = arguments;
    if (given < RV_MAX_PARAMETERS && call->parameters[given].optional) {
        RV_UNROLL
        for (int j = 0; j < RV_MAX_PARAMETERS; j++)
            row[j] = j < given ? arguments[j] : call->parameters[j].otherwise;
        all = row;
    }
    if (!RV_LIKELY(!conflict(all)))
        return rv_refuse_call(source, call, arguments);
    return rv_once(call->kernel, source, all);
}

#define RV_CALL(method, signature, kernel, ...)                                                    \
    RV_CALL_OF_PARTS(method, signature, kernel, rv_no_conflict, NULL, __VA_ARGS__)

/* The same, with an rv_conflict that tests the parameters together. */
#define RV_CALL_UNLESS(method, signature, kernel, conflict, ...)                                   \
    static const char *method##_first_conflict(const rv_value *const *columns, size_t n,           \
                                               size_t *row) {                                      \
        for (size_t i = 0; i < n; i++) {                                                           \
            rv_value p[RV_MAX_PARAMETERS];                                                         \
            rv_take_row(columns, RV_GIVEN(signature), i, p);                                       \
            if (conflict(p))                                                                       \
                return *row = i, conflict(p);                                                      \
        }                                                                                          \
        return NULL;                                                                               \
    }                                                                                              \
    RV_CALL_OF_PARTS(method, signature, kernel, conflict, method##_first_conflict, __VA_ARGS__)

#define RV_GIVEN(signature) (int)(sizeof signature - sizeof ">d")

#define RV_CALL_OF_PARTS(method, letters, its_kernel, conflict, loop, ...)                         \
    extern const rv_call RV_PER_ISA(rv_call_##method);                                             \
    static RV_FLATTEN rv_value method##_checked(rv_source *source, const rv_value *arguments) {    \
        return rv_draw_checked(&RV_PER_ISA(rv_call_##method), RV_GIVEN(letters), conflict, source, \
                               arguments);                                                         \
    }                                                                                              \
    const rv_call RV_PER_ISA(rv_call_##method) = {.name = #method,                                 \
                                                  .signature = letters,                            \
                                                  .kernel = &its_kernel,                           \
                                                  .draw = method##_checked,                        \
                                                  .first_conflict = loop,                          \
                                                  __VA_ARGS__}

#endif
