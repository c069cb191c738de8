/* Normal(mean, sd), two at a time. An odd count drops the last pair's second half, as nothing is
 * kept between calls. */
#include "kernels/continuous/normal.h"
#include "math/log.h"
#include "math/trig.h"

/* Writes two standard normals from two words, and tells whether they are accepted. */
typedef bool pair_maker(const uint64_t *words, double *z);

RV_INLINE void fill_pairs(pair_maker *make, const rv_prepared *law, rv_source *source,
                          rv_value *out, size_t n) {
    const normal c = *(const normal *)law->constants;
    for (size_t done = 0; done < n && !source->failed;) {
        _Alignas(64) uint64_t words[2 * RV_BLOCK], accepted[RV_BLOCK];
        _Alignas(64) double z[2 * RV_BLOCK];
        size_t pairs = rv_fewer(RV_BLOCK, (n - done + 1) / 2), kept = 0;
        rv_words(source, words, 2 * pairs);
        for (size_t i = 0; i < pairs; i++)
            accepted[i] = make(words + 2 * i, z + 2 * i);
        for (size_t i = 0; i < pairs; i++) {
            memmove(z + kept, z + 2 * i, 2 * sizeof *z);
            kept += 2 * accepted[i];
        }
        kept = rv_fewer(kept, n - done);
        for (size_t i = 0; i < kept; i++)
            out[done + i].real = rv_clamp(normal_at(&c, z[i]), law->low, law->high);
        done += kept;
    }
}

/* Box and Muller, "A note on the generation of random normal deviates" (1958). */
RV_INLINE bool box_muller_pair(const uint64_t *words, double *z) {
    double radius = sqrt(-2 * rv_log_finite(rv_open_uniform(words[0])));
    rv_direction direction = rv_sincospi(2 * rv_uniform(words[1]));
    z[0] = radius * direction.cos;
    z[1] = radius * direction.sin;
    return true;
}

static void box_muller_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    fill_pairs(box_muller_pair, law, source, out, n);
}

RV_SETUP(box_muller, normal);
RV_FILLED(box_muller);
RV_EXPORT(normal_box_muller, "dd>d", box_muller);

/* Marsaglia and Bray, "A convenient method for generating normal variables" (1964). */
RV_INLINE bool polar_pair(const uint64_t *words, double *z) {
    double v1 = 2 * rv_uniform(words[0]) - 1, v2 = 2 * rv_uniform(words[1]) - 1;
    double w = fma(v1, v1, v2 * v2);
    double stretch = sqrt(fabs(2 * rv_log_finite(w) / w));
    z[0] = v1 * stretch;
    z[1] = v2 * stretch;
    return (w > 0) & (w < 1);
}

static void polar_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    fill_pairs(polar_pair, law, source, out, n);
}

RV_SETUP(polar, normal);
RV_FILLED(polar);
RV_EXPORT(normal_polar, "dd>d", polar);
