/* EAR(1) paths: Gaver and Lewis, "First-order autoregressive gamma sequences and point
 * processes", Adv. Appl. Prob. 12 (1980).
 *
 * An innovation is 0 with probability phi, and else exponential. So is an exponential's excess
 * over its quantile at phi, as it has no memory: one draw does for both the coin and the size. */
#include "frame/kernel.h"
#include "math/log.h"

/* (exponential kernel, phi, its mean, out, steps, paths) */
static rv_value ear1_paths(rv_source *source, const rv_value *p) {
    const rv_prepared *exponential = p[0].pointer;
    const double phi = p[1].real, threshold = p[2].real * -rv_log1p(-phi);
    const size_t steps = p[4].word, total = steps * p[5].word;
    _Alignas(64) double innovations[RV_BLOCK];
    double last = 0;
    for (size_t done = 0, path_end = 0; done < total && !source->failed; done += RV_BLOCK) {
        rv_value *block = (rv_value *)p[3].pointer + done;
        const size_t count = rv_fewer(RV_BLOCK, total - done);
        exponential->fill(exponential, source, block, count);
        for (size_t i = 0; i < count; i++)
            innovations[i] = rv_at_least(block[i].real - threshold, 0);
        for (size_t i = 0; i < count;) {
            if (done + i == path_end) {
                last = block[i++].real;
                path_end += steps;
            }
            for (size_t end = rv_fewer(count, path_end - done); i < end; i++)
                block[i].real = last = fma(phi, last, innovations[i]);
        }
    }
    return (rv_value){0};
}

RV_EXPORT_ROUTINE(ear1_paths, "kddDii>i", ear1_paths);
