/* How a kernel is declared. docs/architecture.md walks through an example.
 *
 * A kernel `name` defines the struct `name_constants` and
 *
 *     RV_INLINE name_constants name_setup(const rv_value *arguments)
 *
 * and then one of the forms here, in attempts.h or in inversion.h. Each form defines
 * `static const rv_kernel name`. `kind` is `real` or `integer`. */
#ifndef RV_KERNEL_H
#define RV_KERNEL_H

#include "frame/prepared.h"
#include "math/bits.h"
#include "words/uniform.h"

/* Values that stay in cache from one pass to the next. */
#define RV_CACHED 2048

/* The build collects these lines into the table that Python searches. */
#define RV_EXPORT(name, signature, kernel)                                                         \
    const rv_export RV_PER_ISA(rv_export_##name) = {#name, signature, &kernel, NULL}
#define RV_EXPORT_ROUTINE(name, signature, routine)                                                \
    const rv_export RV_PER_ISA(rv_export_##name) = {#name, signature, NULL, routine}

/* For a kernel that builds on one in another file. */
#define RV_IMPORT(name) extern const rv_export RV_PER_ISA(rv_export_##name)
#define RV_IMPORTED(name) (RV_PER_ISA(rv_export_##name).kernel)

/* For kernels that share the struct `shared` and its shared_setup. */
#define RV_SETUP(name, shared)                                                                     \
    RV_INLINE shared name##_setup(const rv_value *arguments) { return shared##_setup(arguments); } \
    typedef shared name##_constants

#define RV_CONSTANTS(name, law) ((const name##_constants *)(law)->constants)

typedef double rv_real_variate;
typedef int64_t rv_integer_variate;

RV_INLINE bool rv_is_unconfined_real(const rv_prepared *law) {
    return law->low < -DBL_MAX && law->high > DBL_MAX;
}

RV_INLINE bool rv_is_unconfined_integer(const rv_prepared *law) {
    (void)law;
    return true;
}

RV_INLINE double rv_confine_real(double x, double low, double high) {
    return rv_clamp(x, low, high);
}

RV_INLINE int64_t rv_confine_integer(int64_t k, double low, double high) {
    (void)low, (void)high;
    return k;
}

RV_INLINE void rv_make_real(rv_value *values, size_t n) {
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++)
        values[i].real = rv_real(values[i].integer);
}

RV_INLINE void rv_take_row(const rv_value *const *columns, int count, size_t i, rv_value *row) {
    RV_UNROLL
    for (int j = 0; j < count; j++)
        row[j].word = columns[j][i].word;
}

RV_COLD rv_value rv_prepare_and_draw(rv_preparer *prepare, rv_source *source,
                                     const rv_value *arguments) {
    rv_prepared law;
    rv_prepare(prepare, &law, arguments);
    return law.draw(&law, source);
}

/* One variate with fresh arguments. */
RV_INLINE rv_value rv_once(const rv_kernel *kernel, rv_source *source, const rv_value *arguments) {
    return kernel->once ? kernel->once(source, arguments)
                        : rv_prepare_and_draw(kernel->prepare, source, arguments);
}

/* name_prepare, for a kernel that has name_draw and name_fill. */
#define RV_PREPARE(name, inverter) RV_PREPARE_WITH(name, inverter, NULL)

#define RV_PREPARE_WITH(name, inverter, its_attempts)                                              \
    _Static_assert(sizeof(name##_constants) <= sizeof(((rv_prepared *)0)->constants),              \
                   "constants");                                                                   \
    static void name##_prepare(rv_prepared *law, const rv_value *arguments) {                      \
        *(name##_constants *)law->constants = name##_setup(arguments);                             \
        law->draw = name##_draw;                                                                   \
        law->fill = name##_fill;                                                                   \
        law->invert = inverter;                                                                    \
        law->attempts = its_attempts;                                                              \
    }

/* An algorithm that reads a varying number of words, one variate at a time:
 *
 *     RV_INLINE double name_next(const name_constants *c, rv_source *source)
 *
 * `parameters` is the number of arguments that may be arrays: all of them, or 0. */
#define RV_SEQUENTIAL(name, kind, parameters)                                                      \
    static rv_value name##_draw(const rv_prepared *law, rv_source *source) {                       \
        rv_value x;                                                                                \
        x.kind =                                                                                   \
            rv_confine_##kind(name##_next(RV_CONSTANTS(name, law), source), law->low, law->high);  \
        return x;                                                                                  \
    }                                                                                              \
    static void name##_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {  \
        for (size_t i = 0; i < n && !source->failed; i++)                                          \
            out[i] = name##_draw(law, source);                                                     \
    }                                                                                              \
    RV_PREPARE(name, NULL)                                                                         \
    static void name##_vary(rv_source *source, const rv_value *const *columns, rv_value *out,      \
                            size_t n) {                                                            \
        rv_vary_singly(name##_prepare, parameters, source, columns, out, n);                       \
    }                                                                                              \
    static rv_value name##_once(rv_source *source, const rv_value *arguments) {                    \
        const name##_constants c = name##_setup(arguments);                                        \
        return (rv_value){.kind = name##_next(&c, source)};                                        \
    }                                                                                              \
    static const rv_kernel name = {name##_prepare, parameters ? name##_vary : NULL,                \
                                   parameters ? name##_once : NULL}

/* An algorithm with a loop of its own, which also keeps its values within law->low and law->high:
 *
 *     static void name_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) */
#define RV_FILLED(name) RV_FILLED_WITH_INVERTER(name, NULL)

#define RV_FILLED_WITH_INVERTER(name, inverter)                                                    \
    static rv_value name##_draw(const rv_prepared *law, rv_source *source) {                       \
        rv_value x = {0};                                                                          \
        name##_fill(law, source, &x, 1);                                                           \
        return x;                                                                                  \
    }                                                                                              \
    RV_PREPARE(name, inverter)                                                                     \
    static const rv_kernel name = {.prepare = name##_prepare}

/* 1 << regime, for up to four regimes, in a form that vectorises. */
RV_INLINE uint64_t rv_regime_bit(uint64_t regime) {
    return regime + 1 + (regime > 1 ? regime * 3 - 5 : 0);
}

/* Each index is a constant, so that the compiler knows which function it calls. */
RV_INLINE rv_value rv_once_in_regime(const rv_kernel *const *kernels, size_t count, uint64_t regime,
                                     rv_source *source, const rv_value *arguments) {
    if (regime == 0)
        return rv_once(kernels[0], source, arguments);
    if (count > 2 && regime == 1)
        return rv_once(kernels[1], source, arguments);
    if (count > 3 && regime == 2)
        return rv_once(kernels[2], source, arguments);
    return rv_once(kernels[count - 1], source, arguments);
}

/* One of the listed kernels, which take the same arguments, by its index:
 *
 *     RV_INLINE uint64_t name_regime(const rv_value *arguments) */
#define RV_REGIMES(name, parameters, ...)                                                          \
    static const rv_kernel *const name##_regimes[] = {__VA_ARGS__};                                \
    _Static_assert(RV_LENGTH(name##_regimes) <= 4, "regimes");                                     \
    static void name##_prepare(rv_prepared *law, const rv_value *arguments) {                      \
        name##_regimes[name##_regime(arguments)]->prepare(law, arguments);                         \
    }                                                                                              \
    static void name##_vary(rv_source *source, const rv_value *const *columns, rv_value *out,      \
                            size_t n) {                                                            \
        uint64_t regimes[RV_BLOCK], present = 0;                                                   \
        for (size_t i = 0; i < n; i++) {                                                           \
            rv_value row[parameters];                                                              \
            rv_take_row(columns, parameters, i, row);                                              \
            regimes[i] = rv_regime_bit(name##_regime(row));                                        \
            present |= regimes[i];                                                                 \
        }                                                                                          \
        rv_vary_regimes(name##_regimes, regimes, present, parameters, source, columns, out, n);    \
    }                                                                                              \
    static rv_value name##_once(rv_source *source, const rv_value *arguments) {                    \
        return rv_once_in_regime(name##_regimes, RV_LENGTH(name##_regimes),                        \
                                 name##_regime(arguments), source, arguments);                     \
    }                                                                                              \
    static const rv_kernel name = {name##_prepare, name##_vary, name##_once}

#define rv_vary_singly RV_PER_ISA(rv_vary_singly)
#define rv_vary_regimes RV_PER_ISA(rv_vary_regimes)

void rv_vary_singly(rv_preparer *prepare, int parameters, rv_source *source,
                    const rv_value *const *columns, rv_value *out, size_t n);
/* regimes[i] has the bit of element i's kernel set, and `present` is their union. */
void rv_vary_regimes(const rv_kernel *const *kernels, const uint64_t *regimes, uint64_t present,
                     int parameters, rv_source *source, const rv_value *const *columns,
                     rv_value *out, size_t n);

#endif
