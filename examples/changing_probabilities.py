"""Draws from a million probabilities that keep changing, in two ways.

Rejection looks up only the probabilities that it tries: two a draw, if none exceeds twice the
average. DynamicDiscrete needs no such bound, but must be told of each change.
"""

import rvcore as rv

COUNT = 1_000_000
DRAWS = 10_000

rng = rv.default_rng(1)
k = rng.uniform(0, 2, COUNT)
look_ups = 0


def probability(i):
    global look_ups
    look_ups += len(i)
    return k[i] / COUNT


by_rejection = rv.Rejection(probability, rv.DiscreteUniform(0, COUNT - 1), c=2).bind(rng)
table = rv.DynamicDiscrete(k)
by_table = table.bind(rng)

look_ups = 0
seen_by_rejection = seen_by_table = 0.0
for _ in range(DRAWS):
    changed = rng.integers(COUNT)
    k[changed] = table[changed] = rng.uniform(0, 2)
    seen_by_rejection += k[by_rejection()]
    seen_by_table += k[by_table()]

print(f"look-ups a draw: {look_ups / DRAWS:.2f} (theory 2)")
print(f"mean k of the values drawn (theory {4 / 3:.3f}):")
print(f"  Rejection        {seen_by_rejection / DRAWS:.3f}")
print(f"  DynamicDiscrete  {seen_by_table / DRAWS:.3f}")
