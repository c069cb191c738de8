/* Draws on private words, so that every variate takes equally many from its stream. */
#include "frame/function.h"
#include "frame/kernel.h"
#include "words/private.h"

uint64_t rv_private_word(void *private_words) {
    rv_private *p = private_words;
    if (p->left) {
        p->left--;
        return *p->given++;
    }
    const uint64_t word = rv_split_mix(p->counter += RV_GOLDEN);
    return p->mirrored ? rv_mirrored(word) : word;
}

typedef struct {
    const rv_prepared *law;
    size_t width;
} in_step_constants;

/* (law, the numbers in a variate) */
RV_INLINE in_step_constants in_step_setup(const rv_value *p) {
    return (in_step_constants){p[0].pointer, (size_t)p[1].word};
}

static void in_step_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const in_step_constants c = *RV_CONSTANTS(in_step, law);
    if (!rv_can_divert(source)) {
        c.law->fill(c.law, source, out, n);
        return;
    }
    for (size_t i = 0; i < n && !source->failed; i++) {
        const uint64_t first = rv_word(source);
        rv_private words = rv_private_of(source, &first, 1, false);
        const rv_diversion before = rv_divert(source, &words);
        c.law->fill(c.law, source, out + i * c.width, 1);
        rv_end_diversion(source, before);
    }
}

RV_FILLED(in_step);
RV_EXPORT(real_in_step, "ki>d", in_step);
RV_EXPORT(integer_in_step, "ki>i", in_step);

/* (words, n): reads them. Tells whether it did, which it does only if the source can be diverted.
 */
static rv_value take_words(rv_source *source, const rv_value *p) {
    if (rv_can_divert(source))
        rv_words(source, p[0].pointer, (size_t)p[1].word);
    return (rv_value){.integer = rv_can_divert(source)};
}

RV_EXPORT_ROUTINE(take_words, "Ii>i", take_words);

/* (function, words, calls, words for each, whether a call draws a block): passes 0, 1, ... */
static rv_value call_on_words(rv_source *source, const rv_value *p) {
    const rv_function *function = p[0].pointer;
    const uint64_t *given = p[1].pointer;
    const size_t each = (size_t)p[3].word;
    for (size_t i = 0; i < p[2].word && !source->failed; i++) {
        rv_private words = rv_private_of(source, given + i * each, each, p[4].word != 0);
        const rv_diversion before = rv_divert(source, &words);
        function->apply(function, source, &(rv_value){.word = i}, 1);
        rv_end_diversion(source, before);
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(call_on_words, "fIiii>i", call_on_words);
