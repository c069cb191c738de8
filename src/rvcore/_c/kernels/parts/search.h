/* Inversion by a search outward from the mode, for counts with a small variance.
 *
 * Kemp, "A modal method for generating binomial variables", Commun. Stat. 15 (1986). The values
 * are visited in the order start, start + 1, start - 1, ..., so the result is exact but does not
 * increase with the uniform. */
#ifndef RV_SEARCH_H
#define RV_SEARCH_H

#include "frame/kernel.h"
#include "math/rough.h"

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

/* Predicts the count that a word gives, from the kernel's arguments. See shortcuts.h. */
typedef rv_guess rv_shortcut(const rv_value *arguments, uint64_t word);

#define rv_search_afresh RV_PER_ISA(rv_search_afresh)
#define rv_prepare_search RV_PER_ISA(rv_prepare_search)
#define rv_keep_search_table RV_PER_ISA(rv_keep_search_table)
#define rv_search_quantile RV_PER_ISA(rv_search_quantile)

void rv_prepare_search(rv_prepared *law, const rv_search *search, rv_shortcut *shortcut,
                       const rv_value *arguments, size_t count);
/* The count that a word gives, by the search that `prepare` sets up. */
int64_t rv_search_afresh(rv_preparer *prepare, const rv_value *arguments, uint64_t word);
/* Lets a prepared search keep its sums once it is drawn from often. */
void rv_keep_search_table(rv_prepared *law);
/* The quantile at the level of the standard normal z, for a log-concave law. `start` may be any
 * possible value, and should be a near one. */
int64_t rv_search_quantile(const rv_search *search, double z);

RV_INLINE rv_value rv_search_once(rv_preparer *prepare, rv_shortcut *shortcut, rv_source *source,
                                  const rv_value *arguments) {
    const uint64_t word = rv_word(source);
    const rv_guess guess = shortcut(arguments, word);
    return (rv_value){.integer = rv_is_sure(guess) ? guess.count
                                                   : rv_search_afresh(prepare, arguments, word)};
}

/* The kernel that a law's class uses. Its owner frees the cache, as a law on the stack would not.
 */
#define RV_KEPT_SEARCH(name, set_up)                                                               \
    static void name##_prepare(rv_prepared *law, const rv_value *arguments) {                      \
        set_up(law, arguments);                                                                    \
        rv_keep_search_table(law);                                                                 \
    }                                                                                              \
    static const rv_kernel name = {.prepare = name##_prepare}

#endif
