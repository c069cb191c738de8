/* The inlined draws, beside arithmetic that a compiler would like to merge with theirs. */
#ifdef __cplusplus
#include "rvcore.hpp"

/* The later standards' headers are slow to compile. */
#if __cplusplus == 201103L
#include <algorithm>
extern "C" void shuffle(rvcore_rng *rng, uint64_t *out, size_t n) {
    std::shuffle(out, out + n, *rng);
}
#endif

extern "C" void words(rvcore_rng *rng, uint64_t *out, size_t n) {
    static_assert(rvcore_rng::min() == 0 && rvcore_rng::max() == UINT64_MAX, "all 64 bits");
    for (size_t i = 0; i < n; i += 2) {
        rvcore_rng copy = *rng;
        out[i] = copy();
        out[i + 1] = (*rng)();
    }
}

extern "C" void draw(rvcore_rng *rng, const double *a, const double *b, double *out, size_t n);
#else
#include "rvcore.h"
#endif

void draw(rvcore_rng *rng, const double *a, const double *b, double *out, size_t n) {
    for (size_t i = 0; i < n; i++) {
        const double x = a[i], y = b[i];
        *out++ = rvcore_random(rng) + x;
        *out++ = rvcore_uniform(rng, x, x + y);
        *out++ = rvcore_uniform(rng, -1, y * y);
        *out++ = rvcore_standard_normal(rng) + x;
        *out++ = rvcore_normal(rng, x, y) - x;
        *out++ = rvcore_normal(rng, 0.1, 0.3) * 0.7;
        *out++ = rvcore_standard_exponential(rng) * y;
        *out++ = rvcore_exponential(rng, y) + x;
        *out++ = rvcore_exponential(rng, 1 / y);
        *out++ = rvcore_exponential(rng, 0.3 * y) * 0.7;
        *out++ = (double)rvcore_integers(rng, -3, 1000);
    }
}
