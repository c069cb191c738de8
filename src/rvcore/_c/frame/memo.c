/* One variate alone waits on each step of its formula. So the vector pass runs over the words that
 * the engine has buffered, without taking them. A later draw uses a result only if it finds those
 * same words next, so whatever else happens to the engine meanwhile, the values do not change. */
#include "frame/memo.h"
#include "frame/attempts.h"

/* A law that shares its engine with others would waste most of a pass. */
#define SHORTEST_RUN 8

RV_INLINE bool is_next(const rv_memo *memo, const rv_source *source, size_t width) {
    if (memo->next == memo->count || source->position + width > RV_BUFFERED)
        return false;
    const uint64_t *known = memo->words + width * memo->next;
    uint64_t difference = 0;
    RV_ROLLED
    for (size_t j = 0; j < width && !difference; j++)
        difference = known[j] ^ source->buffer[source->position + j];
    return !difference;
}

RV_COLD rv_value draw_and_note(const rv_prepared *law, rv_source *source, rv_memo *memo) {
    const rv_attempts *attempts = law->attempts;
    const rv_value x = law->draw(law, source);
    memo->position = source->position;
    memo->next = memo->count = 0;
    /* Another kernel may have wrapped this one's draw. */
    if (memo->run >= SHORTEST_RUN && law->draw == attempts->draw) {
        const size_t left = RV_BUFFERED - source->position;
        memo->count = left / attempts->words;
        memcpy(memo->words, source->buffer + source->position, left * sizeof *memo->words);
        if (!attempts->pass(law, memo->words, memo->values, memo->verdicts, memo->count))
            memset(memo->verdicts, 0, sizeof memo->verdicts);
    }
    return x;
}

rv_value rv_draw_with_memo(const rv_prepared *law, rv_source *source, rv_memo *memo) {
    const rv_attempts *attempts = law->attempts;
    const size_t width = attempts->words;
    memo->run = source->position == memo->position ? memo->run + 1 : 0;
    while (is_next(memo, source, width)) {
        const size_t i = memo->next++;
        uint64_t verdict = memo->verdicts[i];
        memo->position = source->position += width;
        if (verdict & RV_UNSURE)
            verdict = attempts->exact(law, memo->words + width * i, memo->values + i);
        if (!verdict)
            return memo->values[i];
    }
    return draw_and_note(law, source, memo);
}
