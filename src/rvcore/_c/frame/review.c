/* A second vector pass, over just the attempts that the first left unsure. */
#include "frame/review.h"
#include "frame/selection.h"

/* Fewer than this are cheaper to run singly. */
#define FEWEST_REVIEWED 3
/* The list is padded to whole vectors, or its last attempts would each cost as much as one. */
#define WIDEST_VECTOR 8

RV_INLINE void pack(uint64_t *packed, const uint64_t *words, size_t width, const uint32_t *listed,
                    size_t n) {
    for (size_t k = 0; k < n; k++)
        memcpy(packed + width * k, words + width * listed[k], width * sizeof *words);
}

uint64_t rv_review(const rv_attempts *attempts, const rv_prepared *law,
                   const rv_value *const *columns, const uint64_t *words, uint64_t *verdicts,
                   size_t n) {
    _Alignas(64) uint64_t packed[RV_MAX_WORDS * RV_BLOCK], found[RV_BLOCK];
    uint32_t listed[RV_BLOCK];
    const size_t count = rv_select(verdicts, n, RV_UNSURE, listed);
    size_t padded = count;
    uint64_t seen;
    if (count < FEWEST_REVIEWED)
        return RV_UNSURE;
    while (padded % WIDEST_VECTOR)
        listed[padded++] = listed[0];
    /* The usual widths are spelled out, so that a copy is a move or two. */
    if (attempts->words == 2)
        pack(packed, words, 2, listed, padded);
    else if (attempts->words == 3)
        pack(packed, words, 3, listed, padded);
    else
        pack(packed, words, attempts->words, listed, padded);
    if (law) {
        seen = attempts->review(law, packed, NULL, found, padded);
    } else {
        _Alignas(64) rv_value arguments[RV_MAX_PARAMETERS][RV_BLOCK];
        const rv_value *own[RV_MAX_PARAMETERS];
        for (int j = 0; j < attempts->parameters; j++) {
            pack(&arguments[j]->word, &columns[j]->word, 1, listed, padded);
            own[j] = arguments[j];
        }
        seen = attempts->varying_review(own, packed, NULL, found, padded);
    }
    for (size_t k = 0; k < count; k++)
        verdicts[listed[k]] = found[k];
    return seen;
}
