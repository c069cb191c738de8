/* A user's function of one number, as kernels call it. */
#ifndef RV_FUNCTION_H
#define RV_FUNCTION_H

#include "frame/prepared.h"

/* Values to pass at a time, which makes a call into Python cost little a value. */
#define RV_FUNCTION_BLOCK 16384

typedef struct rv_function rv_function;
struct rv_function {
    /* Replaces each value by its image, which is never NaN, or else sets source->failed. The
     * caller knows which member of the union goes in and which comes out. */
    void (*apply)(const rv_function *function, rv_source *source, rv_value *values, size_t n);
    void *owner;
};

#endif
