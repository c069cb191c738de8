/* The entry points of one build. The build writes exports.inc from the kernels' files. */
#include "frame/isa.h"
#include "exports.inc"
#include "frame/distribution.h"

#define DECLARED(kind, name) extern const rv_##kind RV_PER_ISA(rv_##kind##_##name);
#define LISTED(kind, name) &RV_PER_ISA(rv_##kind##_##name),

RV_EACH_EXPORT(DECLARED)
RV_EACH_CALL(DECLARED)
RV_EACH_DISTRIBUTION(DECLARED)

static const rv_export *const exports[] = {RV_EACH_EXPORT(LISTED) NULL};
static const rv_call *const calls[] = {RV_EACH_CALL(LISTED) NULL};
static const rv_distribution *const distributions[] = {RV_EACH_DISTRIBUTION(LISTED) NULL};

static rv_value list_distributions(rv_source *source, const rv_value *arguments) {
    (void)source, (void)arguments;
    return (rv_value){.pointer = (void *)distributions};
}

RV_EXPORT_ROUTINE(distributions, ">i", list_distributions);

static uint64_t word(void *source) { return rv_word(source); }

static void narrow_reals(const rv_value *values, void *out, size_t n, float low, float high) {
    for (size_t i = 0; i < n; i++)
        ((float *)out)[i] = (float)rv_clamp(values[i].real, low, high);
}

static void narrow_integers(const rv_value *values, void *out, size_t n, int bytes) {
    if (bytes == 1)
        for (size_t i = 0; i < n; i++)
            ((uint8_t *)out)[i] = (uint8_t)values[i].word;
    else if (bytes == 2)
        for (size_t i = 0; i < n; i++)
            ((uint16_t *)out)[i] = (uint16_t)values[i].word;
    else
        for (size_t i = 0; i < n; i++)
            ((uint32_t *)out)[i] = (uint32_t)values[i].word;
}

static size_t first_refused(const rv_rule *parameter, const rv_value *values, size_t n) {
    /* A vector pass settles the usual case. It cannot tell the two zeros apart. */
    const bool is_open = parameter->above_low || parameter->refuses_negative_zero;
    const double low =
        is_open ? fma(fabs(parameter->low), 0x1p-52, parameter->low) + DBL_MIN : parameter->low;
    const double high = parameter->below_high
                            ? fma(fabs(parameter->high), -0x1p-52, parameter->high) - DBL_MIN
                            : parameter->high;
    uint64_t outside = 0;
    if (parameter->integer)
        for (size_t i = 0; i < n; i++) {
            const double x = rv_real(values[i].integer);
            outside |= ((x >= low) & (x <= high)) ? 0 : UINT64_MAX;
        }
    else
        for (size_t i = 0; i < n; i++)
            outside |= ((values[i].real >= low) & (values[i].real <= high)) ? 0 : UINT64_MAX;
    for (size_t i = 0; outside && i < n; i++)
        if (!rv_allows(parameter, values[i]))
            return i;
    return n;
}

/* (rule, reals, room for them, n) */
static rv_value copy_if_allowed(rv_source *source, const rv_value *p) {
    (void)source;
    const rv_value *RV_RESTRICT values = p[1].pointer;
    rv_value *RV_RESTRICT copies = p[2].pointer;
    for (size_t done = 0, n = p[3].word; done < n; done += RV_BLOCK) {
        const size_t count = rv_fewer(RV_BLOCK, n - done);
        /* Adding 0 clears the sign of -0. */
        for (size_t i = done; i < done + count; i++)
            copies[i].real = values[i].real + 0.0;
        if (first_refused(p[0].pointer, copies + done, count) < count)
            return (rv_value){.integer = false};
    }
    return (rv_value){.integer = true};
}

RV_EXPORT_ROUTINE(copy_if_allowed, "pDDi>i", copy_if_allowed);

#define QUOTE_EXPANDED(name) #name
#define QUOTE(name) QUOTE_EXPANDED(name)

const rv_isa RV_PER_ISA(rv_isa) = {
    QUOTE(RV_ISA),     exports,      calls,           word,          rv_words,
    rv_draw_with_memo, narrow_reals, narrow_integers, first_refused,
};
