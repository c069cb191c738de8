/* The index of the first time that is NaN or below the one before it, or else their number. */
#include "frame/kernel.h"

static rv_value first_disorder(rv_source *source, const rv_value *p) {
    const double *times = p[0].pointer;
    const size_t n = (size_t)p[1].integer;
    (void)source;
    for (size_t start = 1; start < n; start += RV_BLOCK) {
        const size_t end = rv_fewer(start + RV_BLOCK, n);
        uint64_t faults = 0;
        for (size_t j = start; j < end; j++)
            faults += !(times[j] >= times[j - 1]);
        for (size_t j = start; faults; j++)
            if (!(times[j] >= times[j - 1]))
                return (rv_value){.integer = (int64_t)j};
    }
    return p[1];
}

RV_EXPORT_ROUTINE(first_disorder, "Di>i", first_disorder);
