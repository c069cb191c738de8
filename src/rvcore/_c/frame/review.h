#ifndef RV_REVIEW_H
#define RV_REVIEW_H

#include "frame/attempts.h"

#define rv_review RV_PER_ISA(rv_review)

/* Replaces the unsure verdicts among n, and returns the union of the new ones. The parameters are
 * those of `law` or, if that is NULL, in `columns`. */
uint64_t rv_review(const rv_attempts *attempts, const rv_prepared *law,
                   const rv_value *const *columns, const uint64_t *words, uint64_t *verdicts,
                   size_t n);

#endif
