/* Normal vectors over their length: Muller, "A note on a method for generating points uniformly
 * on n-dimensional spheres", Comm. ACM 2 (1959). The ziggurat never yields 0, so no length is. */
#include "kernels/vectors/normals.h"

typedef struct {
    size_t dim;
} sphere_constants;

RV_INLINE sphere_constants sphere_setup(const rv_value *p) {
    return (sphere_constants){(size_t)p[0].integer};
}

RV_INLINE void normalise(rv_value *out, size_t n, size_t dim) {
    for (size_t i = 0; i < n; i++) {
        rv_value *x = out + i * dim;
        double square = 0;
        for (size_t j = 0; j < dim; j++)
            square = fma(x[j].real, x[j].real, square);
        const double length = sqrt(square);
        for (size_t j = 0; j < dim; j++)
            x[j].real /= length;
    }
}

static void sphere_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const size_t dim = RV_CONSTANTS(sphere, law)->dim, most = dim < RV_CACHED ? RV_CACHED / dim : 1;
    for (size_t done = 0; done < n && !source->failed; done += most) {
        const size_t count = rv_fewer(most, n - done);
        rv_fill_normals(source, false, out + done * dim, count * dim);
        /* A constant dimension lets the compiler vectorise across points. */
        if (dim == 2)
            normalise(out + done * 2, count, 2);
        else if (dim == 3)
            normalise(out + done * 3, count, 3);
        else
            normalise(out + done * dim, count, dim);
    }
}

RV_FILLED_VECTORS(sphere);
RV_EXPORT(unit_sphere, "i>d", sphere);
