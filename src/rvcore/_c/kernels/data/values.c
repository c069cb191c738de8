/* values[i], where another kernel draws i. */
#include "frame/kernel.h"

typedef struct {
    const rv_law *index;
    const rv_value *values;
} values_constants;

static void look_up(const values_constants *c, rv_value *out, size_t n) {
    RV_INDEPENDENT
    for (size_t i = 0; i < n; i++)
        out[i].word = c->values[out[i].integer].word;
}

static rv_value values_draw(const rv_law *law, rv_source *source) {
    const values_constants *c = RV_CONSTANTS(values, law);
    return c->values[c->index->draw(c->index, source).integer];
}

static void values_fill(const rv_law *law, rv_source *source, rv_value *out, size_t n) {
    const values_constants *c = RV_CONSTANTS(values, law);
    for (size_t done = 0; done < n; done += RV_CACHED) {
        size_t count = rv_fewer(RV_CACHED, n - done);
        c->index->fill(c->index, source, out + done, count);
        if (source->failed)
            return;
        look_up(c, out + done, count);
    }
}

static void values_invert(const rv_law *law, rv_source *source, const double *below,
                          const double *above, rv_value *out, size_t n) {
    const values_constants *c = RV_CONSTANTS(values, law);
    c->index->invert(c->index, source, below, above, out, n);
    if (!source->failed)
        look_up(c, out, n);
}

static void values_prepare(rv_law *law, const rv_value *p) {
    const values_constants c = {p[0].pointer, p[1].pointer};
    *(values_constants *)law->constants = c;
    law->draw = values_draw;
    law->fill = values_fill;
    law->invert = c.index->invert ? values_invert : NULL;
}

static const rv_kernel values = {.prepare = values_prepare};
RV_EXPORT(real_values, "kD>d", values);
RV_EXPORT(integer_values, "kI>i", values);
