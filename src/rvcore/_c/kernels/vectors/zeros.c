/* Draws nothing. Through it, vectors that Python fills get the driver's checks of size, dtype and
 * out. */
#include "kernels/vectors/vectors.h"

typedef struct {
    size_t dim;
} zeros_constants;

RV_INLINE zeros_constants zeros_setup(const rv_value *p) {
    return (zeros_constants){(size_t)p[0].integer};
}

static void zeros_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    (void)source;
    memset(out, 0, n * RV_CONSTANTS(zeros, law)->dim * sizeof *out);
}

RV_FILLED_VECTORS(zeros);
RV_EXPORT(real_zero_vectors, "i>d", zeros);
RV_EXPORT(integer_zero_vectors, "i>i", zeros);
