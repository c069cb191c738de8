/* Another kernel's draws, with the arguments of each row. */
#include "kernels/elements/rows.h"

typedef struct {
    const rv_kernel *kernel;
    int width;
    rv_parameters arguments;
} columns_constants;

/* (its export, the bits of its arguments and then zeros) */
RV_INLINE columns_constants columns_setup(const rv_value *p) {
    const rv_export *export = p[0].pointer;
    return (columns_constants){export->kernel, (int)strcspn(export->signature, ">"),
                               rv_parameters_of(p + 1, RV_MAX_PARAMETERS)};
}

static void columns_fill(const rv_law *law, rv_source *source, rv_value *out, size_t n) {
    const columns_constants c = *RV_CONSTANTS(columns, law);
    _Alignas(64) rv_value gathered[RV_MAX_PARAMETERS][RV_BLOCK];
    const rv_value *columns[RV_MAX_PARAMETERS];
    for (size_t done = 0; done < n && !source->failed; done += RV_BLOCK) {
        const size_t count = rv_fewer(RV_BLOCK, n - done);
        for (int j = 0; j < c.width; j++) {
            for (size_t i = 0; i < count; i++)
                gathered[j][i] = rv_parameter(&c.arguments, j, out[done + i].integer);
            columns[j] = gathered[j];
        }
        if (c.kernel->vary)
            c.kernel->vary(source, columns, out + done, count);
        else
            rv_vary_singly(c.kernel->prepare, c.width, source, columns, out + done, count);
    }
}

RV_FILLED(columns);
RV_EXPORT(columns_by_row, "piiiiv>w", columns);
