/* Uniform places in a range that grows by one at each step, for shuffles and subsets. */
#ifndef RV_PLACES_H
#define RV_PLACES_H

#include "frame/kernel.h"

#define rv_places RV_PER_ISA(rv_places)

/* places[i] is uniform from 0 to first + i, both included, for i < n <= RV_BLOCK. */
void rv_places(rv_source *source, uint64_t first, uint64_t *places, size_t n);

#endif
