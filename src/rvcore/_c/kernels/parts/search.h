/* Inversion by a search outward from the mode, for counts with a small variance.
 *
 * Kemp, "A modal method for generating binomial variables", Commun. Stat. 15 (1986). The values
 * are visited in the order start, start + 1, start - 1, ..., so the result is exact but does not
 * increase with the uniform. */
#ifndef RV_SEARCH_H
#define RV_SEARCH_H

#include "frame/kernel.h"

/* The largest variance at which the search is a default: about 30 steps a draw. */
#define RV_SEARCH_VARIANCE 400

typedef struct {
    double at_start, slope;
} rv_linear;

/* P(start + j + 1) / P(start + j) = above[0](j) above[1](j) / (below[0](j) below[1](j)), where a
 * factor is zero at each end of the support. `start` is near the mode, or else the lowest value. */
typedef struct {
    int64_t start;
    double probability;
    bool two_sided;
    rv_linear above[2], below[2];
} rv_search;

#define rv_prepare_search RV_PER_ISA(rv_prepare_search)
#define rv_keep_search_table RV_PER_ISA(rv_keep_search_table)
#define rv_search_quantile RV_PER_ISA(rv_search_quantile)

void rv_prepare_search(rv_law *law, const rv_search *search);
/* Lets a prepared search keep its sums once it is drawn from often. */
void rv_keep_search_table(rv_law *law);
/* The quantile at the level of the standard normal z, for a log-concave law. `start` may be any
 * possible value, and should be a near one. */
int64_t rv_search_quantile(const rv_search *search, double z);

/* The kernel that a law's class uses. Its owner frees the cache, as a law on the stack would not.
 */
#define RV_KEPT_SEARCH(name, set_up)                                                               \
    static void name##_prepare(rv_law *law, const rv_value *arguments) {                           \
        set_up(law, arguments);                                                                    \
        rv_keep_search_table(law);                                                                 \
    }                                                                                              \
    static const rv_kernel name = {.prepare = name##_prepare}

#endif
