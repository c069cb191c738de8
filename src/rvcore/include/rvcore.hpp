/* Makes an rvcore_rng a UniformRandomBitGenerator, for <random> and <algorithm> in C++11 and later.
 *
 *     std::shuffle(deck.begin(), deck.end(), *rng);
 *
 * A copy of *rng draws from the same generator, and so repeats no word. */
#ifndef RVCORE_HPP
#define RVCORE_HPP

#include "rvcore.h"

/* The next word. It goes on after a failure, since a rejection loop might never end on a constant.
 */
inline rvcore_rng::result_type rvcore_rng::operator()() {
    return *position < end ? words[(*position)++] : table->word(source);
}

#endif
