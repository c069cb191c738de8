"""Whether each element of a draw has the distribution of its own scalar model.

That model is held to an independent reference elsewhere. Here it gives its distribution function
or, if it has none, a larger sample.
"""

import numpy as np
from scipy.special import rel_entr

LEVELS = np.array([0.02, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.98])
REFERENCE_DRAWS = 8192


def _features(values):
    """The components of each variate, and a sum that shows how they depend on each other."""
    if values.dtype.kind not in "if":
        values = np.vectorize(lambda label: sum(repr(label).encode()))(values.astype(object))
    columns = values.reshape(len(values), -1).astype(float)
    # Unequal weights, since some vectors have a fixed total.
    weights = np.sqrt(np.arange(2, columns.shape[1] + 2))
    return np.column_stack([columns, columns @ weights]) if len(weights) > 1 else columns


class Judge:
    def __init__(self, case, element, rng):
        self.draws = 0
        if case.has_cdf and case.are_numbers:
            self.edges = np.asarray(element.ppf(LEVELS), float)[:, None]
            self.below = element.cdf(self.edges)
        else:
            pilot = _features(case.draw(64, rng, element))
            self.edges = np.quantile(pilot, LEVELS, axis=0, method="lower")
            reference = case.draw(REFERENCE_DRAWS, rng, element)
            self.draws, self.below = len(reference), self.shares(reference)

    def shares(self, values):
        edges = self.edges
        if values.dtype == np.float32:
            # An atom may be rounded up across its own edge.
            edges = np.nextafter(edges.astype(np.float32), np.float32(np.inf))
        return (_features(values)[:, None] <= edges).mean(axis=0)

    def pvalue(self, values):
        """Chernoff's bound on the count up to each edge, times the number of tails.

        It holds for draws without replacement too, as from two samples pooled.
        """
        n, seen = len(values), self.shares(values)
        due = (n * seen + self.draws * self.below) / (n + self.draws) if self.draws else self.below
        due = due.clip(1e-12, 1 - 1e-12)
        distance = rel_entr(seen, due) + rel_entr(1 - seen, 1 - due)
        return 2 * seen.size * np.exp(-n * distance.max())
