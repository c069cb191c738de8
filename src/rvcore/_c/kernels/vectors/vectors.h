/* Kernels whose variates are vectors. */
#ifndef RV_VECTORS_H
#define RV_VECTORS_H

#include "frame/kernel.h"

/* As RV_FILLED, but name_fill writes n vectors. There is no `draw`: one value cannot hold them. */
#define RV_FILLED_VECTORS(name)                                                                    \
    _Static_assert(sizeof(name##_constants) <= sizeof(((rv_prepared *)0)->constants),              \
                   "constants");                                                                   \
    static void name##_prepare(rv_prepared *law, const rv_value *arguments) {                      \
        *(name##_constants *)law->constants = name##_setup(arguments);                             \
        law->draw = NULL;                                                                          \
        law->fill = name##_fill;                                                                   \
    }                                                                                              \
    static const rv_kernel name = {.prepare = name##_prepare}

#endif
