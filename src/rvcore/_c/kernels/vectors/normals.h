/* Standard normals, for the kernels that make vectors and matrices of them. */
#ifndef RV_NORMALS_H
#define RV_NORMALS_H

#include "kernels/vectors/vectors.h"

RV_IMPORT(normal);
RV_IMPORT(normal_inversion);

RV_INLINE void rv_fill_normals(rv_source *source, bool inverted, rv_value *out, size_t n) {
    const rv_kernel *kernel = inverted ? RV_IMPORTED(normal_inversion) : RV_IMPORTED(normal);
    rv_prepared normal;
    rv_prepare(kernel->prepare, &normal, (rv_value[]){{.real = 0}, {.real = 1}});
    normal.fill(&normal, source, out, n);
}

#endif
