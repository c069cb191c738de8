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

static void columns_fill(const rv_prepared *law, rv_source *source, rv_value *out, size_t n) {
    const columns_constants c = *RV_CONSTANTS(columns, law);
    const double low = law->low, high = law->high;
    const bool is_confined = !rv_is_unconfined_real(law);
    _Alignas(64) rv_value gathered[RV_MAX_PARAMETERS][RV_BLOCK];
    const rv_value *columns[RV_MAX_PARAMETERS];
    for (size_t done = 0; done < n && !source->failed; done += RV_BLOCK) {
        const size_t count = rv_fewer(RV_BLOCK, n - done);
        uint64_t skips = 0;
        for (size_t i = 0; i < count; i++)
            skips |= out[done + i].word - out[done].word - i;
        for (int j = 0; j < c.width; j++) {
            const bool varies = c.arguments.columns >> j & 1;
            const rv_value *column = c.arguments.values[j].pointer;
            /* Consecutive rows are read where they lie, and a number is repeated only once. */
            columns[j] = varies && !skips ? column + out[done].integer : gathered[j];
            if (varies ? skips : !done)
                for (size_t i = 0; i < count; i++)
                    gathered[j][i] = rv_parameter(&c.arguments, j, out[done + i].integer);
        }
        if (c.kernel->vary)
            c.kernel->vary(source, columns, out + done, count);
        else
            rv_vary_singly(c.kernel->prepare, c.width, source, columns, out + done, count);
        for (size_t i = 0; is_confined && i < count; i++)
            out[done + i].real = rv_clamp(out[done + i].real, low, high);
    }
}

RV_FILLED(columns);
RV_EXPORT(columns_by_row, "piiiiv>w", columns);
