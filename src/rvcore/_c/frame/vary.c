/* The loops behind kernels with array parameters, one block at a time. */
#include "frame/review.h"
#include "frame/selection.h"

/* Some of a block's elements: where they belong, their arguments and their variates. */
typedef struct {
    _Alignas(64) rv_value arguments[RV_MAX_PARAMETERS][RV_BLOCK];
    rv_value variates[RV_BLOCK];
    const rv_value *columns[RV_MAX_PARAMETERS];
    uint32_t places[RV_BLOCK];
    size_t count;
} subset;

static void gather(subset *part, const rv_value *const *columns, int parameters) {
    for (int j = 0; j < parameters; j++) {
        for (size_t i = 0; i < part->count; i++)
            part->arguments[j][i] = columns[j][part->places[i]];
        part->columns[j] = part->arguments[j];
    }
}

static void scatter(const subset *part, rv_value *out) {
    for (size_t i = 0; i < part->count; i++)
        out[part->places[i]] = part->variates[i];
}

static void prepare_row(rv_preparer *prepare, rv_prepared *law, const rv_value *const *columns,
                        int parameters, size_t i) {
    rv_value row[RV_MAX_PARAMETERS];
    for (int j = 0; j < parameters; j++)
        row[j] = columns[j][i];
    rv_prepare(prepare, law, row);
}

void rv_vary_singly(rv_preparer *prepare, int parameters, rv_source *source,
                    const rv_value *const *columns, rv_value *out, size_t n) {
    rv_prepared law;
    for (size_t i = 0; i < n && !source->failed; i++) {
        prepare_row(prepare, &law, columns, parameters, i);
        out[i] = law.draw(&law, source);
    }
}

/* One attempt for each element. Lists the rejected ones and counts them. */
static size_t attempt_each(const rv_attempts *attempts, rv_source *source,
                           const rv_value *const *columns, rv_value *out, size_t n,
                           uint32_t *listed) {
    _Alignas(64) uint64_t words[RV_MAX_WORDS * RV_BLOCK], verdicts[RV_BLOCK];
    rv_words(source, words, attempts->words * n);
    uint64_t seen = attempts->varying_pass(columns, words, out, verdicts, n);
    if (seen & RV_UNSURE && attempts->varying_review)
        seen = (seen & RV_REJECTED) | rv_review(attempts, NULL, columns, words, verdicts, n);
    size_t unsure = seen & RV_UNSURE ? rv_select(verdicts, n, RV_UNSURE, listed) : 0;
    for (size_t k = 0; k < unsure; k++) {
        size_t i = listed[k];
        rv_prepared law;
        prepare_row(attempts->prepare, &law, columns, attempts->parameters, i);
        seen |= verdicts[i] = attempts->exact(&law, words + attempts->words * i, out + i);
    }
    return seen & RV_REJECTED ? rv_select(verdicts, n, RV_REJECTED, listed) : 0;
}

/* Rejected elements are tried again in rounds. */
void rv_vary_attempts(const rv_attempts *attempts, rv_source *source,
                      const rv_value *const *columns, rv_value *out, size_t n) {
    subset retried;
    retried.count = attempt_each(attempts, source, columns, out, n, retried.places);
    while (retried.count && !source->failed) {
        uint32_t again[RV_BLOCK];
        gather(&retried, columns, attempts->parameters);
        size_t left =
            attempt_each(attempts, source, retried.columns, retried.variates, retried.count, again);
        scatter(&retried, out);
        for (size_t i = 0; i < left; i++)
            retried.places[i] = retried.places[again[i]];
        retried.count = left;
    }
}

/* If one regime has most elements, it draws for all, and the rest borrow its arguments. That wastes
 * less than moving its elements would cost. Returns the regime's bit, or 0 if there is none. */
static uint64_t vary_commonest(const rv_kernel *const *kernels, const uint64_t *regimes,
                               uint64_t present, int parameters, rv_source *source,
                               const rv_value *const *columns, rv_value *out, size_t n) {
    for (; present; present &= present - 1) {
        const uint64_t bit = present & (0 - present);
        size_t count = 0, lender = 0;
        for (size_t i = 0; i < n; i++)
            count += regimes[i] == bit ? 1 : 0;
        if (4 * count < 3 * n)
            continue;
        while (regimes[lender] != bit)
            lender++;
        subset all;
        for (int j = 0; j < parameters; j++) {
            const rv_value *column = columns[j];
            const uint64_t lent = column[lender].word;
            RV_INDEPENDENT
            for (size_t i = 0; i < n; i++) {
                const uint64_t own = column[i].word;
                all.arguments[j][i].word = regimes[i] == bit ? own : lent;
            }
            all.columns[j] = all.arguments[j];
        }
        kernels[rv_lowest_bit(bit)]->vary(source, all.columns, out, n);
        return bit;
    }
    return 0;
}

void rv_vary_regimes(const rv_kernel *const *kernels, const uint64_t *regimes, uint64_t present,
                     int parameters, rv_source *source, const rv_value *const *columns,
                     rv_value *out, size_t n) {
    if (present && !(present & (present - 1))) {
        kernels[rv_lowest_bit(present)]->vary(source, columns, out, n);
        return;
    }
    present ^= vary_commonest(kernels, regimes, present, parameters, source, columns, out, n);
    for (; present && !source->failed; present &= present - 1) {
        size_t regime = rv_lowest_bit(present);
        subset part;
        part.count = rv_select(regimes, n, UINT64_C(1) << regime, part.places);
        gather(&part, columns, parameters);
        kernels[regime]->vary(source, part.columns, part.variates, part.count);
        scatter(&part, out);
    }
}
