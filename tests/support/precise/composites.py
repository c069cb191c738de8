"""Laws with atoms, a density or both, and their composites, in mpmath.

All rest on the probability between two cuts, which is a sum of positive terms at every level, so
a sliver or a far tail keeps its digits. A cut is ``(x, BEFORE)`` or ``(x, AFTER)``.
"""

import bisect
import itertools
import math
from functools import cache, cached_property

import numpy as np

from tests.support.precise.reference import ULPS
from tests.support.precise.special import exp, mp

DIGITS = 60
BEFORE, AFTER = 0, 1
START, END = (-mp.inf, BEFORE), (mp.inf, AFTER)


def _passed(atoms, cut):
    return (bisect.bisect_right if cut[1] == AFTER else bisect.bisect_left)(atoms, cut[0])


class Model:
    # The floats that have probability, ascending.
    atoms = ()
    # The intervals that have density, and the points at which it bends or changes scale.
    pieces = knots = ()
    # The powers at which the lower and the upper tail fall.
    powers = math.inf, math.inf
    # The relative error that follows from rounding the bounds of truncations.
    noise = 0.0
    has_pdf = False
    # The share of its part that a truncation keeps.
    kept = 1

    def __init__(self, recipe):
        self.recipe, self._cached, self.blur = recipe, cache(self._mass), cache(self.blur)

    def mass(self, start, end):
        return self._cached(start, end) if start < end else mp.zero

    def density(self, x):
        """Of the part that is not in atoms."""
        return mp.zero

    def blur(self, x):
        """How far the rounding of x, and of what each inner map makes of it, can move it."""
        return ULPS * math.ulp(x)

    def cdf(self, x):
        return self.mass(START, (x, AFTER))

    def sf(self, x):
        return self.mass((x, AFTER), END)

    def atom(self, x):
        return self.mass((x, BEFORE), (x, AFTER))

    def around(self, x):
        blur = self.blur(x)
        return mp.mpf(x) - blur, mp.mpf(x) + blur

    def mass_near(self, x):
        """What rounding can carry across x. An atom is at a float, so it never is."""
        low, high = self.around(x)
        inside = self.atoms[_passed(self.atoms, (low, AFTER)) : _passed(self.atoms, (high, BEFORE))]
        stops = itertools.pairwise([low, *inside, high])
        return sum(self.mass((a, AFTER), (b, BEFORE)) for a, b in stops)

    @cached_property
    def landmarks(self):
        """The far atoms of a Poisson law are left out, as they would crowd the rest."""
        ends = (end for piece in self.pieces for end in piece)
        atoms = (x for x in self.atoms if self.atom(x) > 1e-12)
        return sorted({mp.mpf(x) for x in (*atoms, *self.knots, *ends) if mp.isfinite(x)})


class Smooth(Model):
    has_pdf = True

    def __init__(self, recipe, reference, knots, powers=Model.powers):
        super().__init__(recipe)
        self._reference, self.knots, self.powers = reference, knots, powers
        self.pieces = [(reference.low, reference.high)]
        self._tails = cache(lambda x: [exp(each) for each in reference.tails_at(x)])

    def _mass(self, start, end):
        (under, from_start), (up_to_end, over) = self._tails(start[0]), self._tails(end[0])
        return up_to_end - under if under < over else from_start - over

    def density(self, x):
        return exp(self._reference.log_density_at(x))

    def blur(self, x):
        return self._reference.rounding(x)


class Atoms(Model):
    def __init__(self, recipe, weights):
        super().__init__(recipe)
        total = mp.fsum(weights.values())
        self.atoms = sorted(x for x, weight in weights.items() if weight)
        self._masses = [weights[x] / total for x in self.atoms]

    def _mass(self, start, end):
        return mp.fsum(self._masses[_passed(self.atoms, start) : _passed(self.atoms, end)])


class Mixture(Model):
    def __init__(self, recipe, parts, weights):
        super().__init__(recipe)
        self._shares = [(m, w / mp.fsum(weights)) for m, w in zip(parts, weights, strict=True) if w]
        parts = [part for part, _ in self._shares]
        self.atoms = sorted({x for part in parts for x in part.atoms})
        self.pieces = [piece for part in parts for piece in part.pieces]
        self.knots = [x for part in parts for x in part.knots]
        self.powers = tuple(min(part.powers[side] for part in parts) for side in (0, 1))
        self.noise = max(part.noise for part in parts)
        self.has_pdf = all(part.has_pdf for part in parts)

    def _mass(self, start, end):
        return sum(share * part.mass(start, end) for part, share in self._shares)

    def density(self, x):
        return sum(share * part.density(x) for part, share in self._shares)

    def blur(self, x):
        # A part that is far away must not excuse an error here.
        near = [part for part, _ in self._shares if any(map(part.density, part.around(x)))]
        return max([super().blur(x), *(part.blur(x) for part in near)])


class Affine(Model):
    def __init__(self, recipe, part, scale, shift):
        super().__init__(recipe)
        self._part, self._scale, self._shift = part, scale, shift
        self._direction = 1 if scale > 0 else -1
        # An atom goes where floats put it, and the rest is mapped exactly.
        self._images = [float(scale) * x + shift for x in part.atoms[:: self._direction]]
        self.atoms = sorted(set(self._images))
        self.pieces = [sorted(mp.mpf(x) * scale + shift for x in piece) for piece in part.pieces]
        self.knots = [mp.mpf(x) * scale + shift for x in part.knots]
        self.powers = part.powers[:: self._direction]
        self.noise, self.has_pdf = part.noise, part.has_pdf

    def _source(self, y):
        return (mp.mpf(y) - self._shift) / self._scale

    def _source_cut(self, cut):
        """The exact source, held between the atoms whose images the cut parts."""
        passed = _passed(self._images, cut)
        atoms = self._part.atoms
        under = passed if self._scale > 0 else len(atoms) - passed
        least = (atoms[under - 1], AFTER) if under else START
        most = (atoms[under], BEFORE) if under < len(atoms) else END
        return min(max((self._source(cut[0]), AFTER), least), most)

    def _mass(self, start, end):
        return self._part.mass(*map(self._source_cut, (start, end)[:: self._direction]))

    def density(self, x):
        return self._part.density(self._source(x)) / abs(self._scale)

    def blur(self, x):
        inner = abs(self._scale) * self._part.blur(float(self._source(x)))
        return inner + ULPS * math.ulp(max(abs(x), abs(self._shift)))


class Truncated(Model):
    def __init__(self, recipe, part, low, high):
        super().__init__(recipe)
        self._part, self._start, self._end = part, (low, BEFORE), (high, AFTER)
        self.kept = part.mass(self._start, self._end)
        self.atoms = [x for x in part.atoms if low <= x <= high]
        clipped = [(max(a, low), min(b, high)) for a, b in part.pieces]
        self.pieces = [(a, b) for a, b in clipped if a < b]
        self.knots = [x for x in part.knots if low < x < high]
        ends = list(zip((low, high), part.powers, strict=True))
        self.powers = tuple(math.inf if math.isfinite(end) else power for end, power in ends)
        moved = sum(part.mass_near(end) for end, _ in ends if math.isfinite(end))
        self.noise = 2 * part.noise + float(moved / self.kept) if self.kept else math.inf
        self.has_pdf, self.blur = part.has_pdf, part.blur

    def _mass(self, start, end):
        return self._part.mass(max(start, self._start), min(end, self._end)) / self.kept

    def density(self, x):
        return self._part.density(x) / self.kept if self._start[0] <= x <= self._end[0] else mp.zero


class Clipped(Model):
    def __init__(self, recipe, part, low, high):
        super().__init__(recipe)
        self._part, self._low, self._high = part, low, high
        beyond = (low, part.cdf(low)), (high, part.mass((high, BEFORE), END))
        bounds = {end for end, mass in beyond if math.isfinite(end) and mass}
        self.atoms = sorted({x for x in part.atoms if low <= x <= high} | bounds)
        clipped = [(max(a, low), min(b, high)) for a, b in part.pieces]
        self.pieces = [(a, b) for a, b in clipped if a < b]
        self.knots = [x for x in part.knots if low < x < high]
        ends = zip((low, high), part.powers, strict=True)
        self.powers = tuple(math.inf if math.isfinite(end) else power for end, power in ends)
        moved = [part.mass_near(end) / self.atom(end) for end in bounds]
        self.noise, self.blur = part.noise + float(sum(moved)), part.blur

    def _mass(self, start, end):
        def source(cut):
            return (
                START if cut <= (self._low, BEFORE) else END if cut >= (self._high, AFTER) else cut
            )

        return self._part.mass(source(start), source(end))

    def density(self, x):
        return self._part.density(x) if self._low <= x <= self._high else mp.zero


class OrderStatistic(Model):
    def __init__(self, recipe, part, rank, n):
        super().__init__(recipe)
        self._part, self._rank, self._n = part, rank, n
        self.atoms, self.pieces, self.knots = part.atoms, part.pieces, part.knots
        self.powers = part.powers[0] * rank, part.powers[1] * (n - rank + 1)
        self.noise, self.has_pdf, self.blur = n * part.noise, part.has_pdf, part.blur

    def _mass(self, start, end):
        """Fewer than `rank` draws are under the interval, and few enough are over it."""
        part, rank, n = self._part, self._rank, self._n
        under, inside, over = part.mass(START, start), part.mass(start, end), part.mass(end, END)
        return sum(
            math.comb(n, i) * math.comb(n - i, j) * under**i * over**j * inside ** (n - i - j)
            for i in range(rank)
            for j in range(n - rank + 1)
        )

    def density(self, x):
        part, rank, n = self._part, self._rank, self._n
        if not (height := part.density(x)):
            return height
        ways = rank * math.comb(n, rank)
        return ways * height * part.cdf(x) ** (rank - 1) * part.sf(x) ** (n - rank)


_SETTLED, _FINEST_LEVEL = 1e-11, 7
_GAUSS = [
    ((u + 1) / 2, w / 2) for u, w in np.transpose(np.polynomial.legendre.leggauss(20)).tolist()
]


@cache
def _nodes(level):
    """The tanh-sinh nodes that a level adds on (0, 1), with their weights."""
    steps = range(-int(3.8 * 2**level), int(3.8 * 2**level) + 1)
    times = [mp.mpf(k) / 2**level for k in steps if level == 0 or k % 2]
    nodes = [1 / (1 + mp.exp(mp.pi * mp.sinh(t))) for t in times]
    return [(u, mp.pi * mp.cosh(t) * u * (1 - u)) for t, u in zip(times, nodes, strict=True)]


def _stretch_moments(model, a, b, centre, count):
    """The first `count` moments about `centre` of the density between two landmarks."""
    mass, is_bounded = model.mass((a, AFTER), (b, BEFORE)), mp.isfinite(b - a)
    if mass < 1e-40:
        return [mp.zero] * count
    if not is_bounded:
        # A length over which the tail falls well.
        sign, length = 1 if mp.isfinite(a) else -1, max(abs(centre), 1) * mp.mpf(1e-8)
        while (model.sf if sign > 0 else model.cdf)(centre + sign * length) > mass / 2:
            length *= 8

    def sums(nodes):
        totals = [mp.zero] * count
        for u, weight in nodes:
            if is_bounded:
                x, slope = a + (b - a) * u, b - a
            else:
                x, slope = centre + sign * length * (1 - u) / u, length / u**2
            term = weight * slope * model.density(x)
            totals = [total + term * (x - centre) ** k for k, total in enumerate(totals)]
        return np.array(totals)

    # The known mass shows whether the cheaper rule was enough.
    if is_bounded and abs((now := sums(_GAUSS))[0] - mass) < 1e-12 * max(mass, 1e-9):
        return now
    now = sums(_nodes(0))
    for level in range(1, _FINEST_LEVEL):
        last, now = now, now / 2 + sums(_nodes(level)) / 2**level
        # Each level doubles the digits, so agreement to 7 means more than 11.
        if level > 1 and all(abs(now - last) <= 1e-7 * abs(now)):
            break
    return now


def moments(model):
    """The mean and the variance, by quadrature: inf if one diverges, and nan if it is undefined."""
    lower, upper = (power <= 1 for power in model.powers)
    if lower or upper:
        return (math.nan, math.nan) if lower and upper else (math.inf * (upper - lower), math.inf)
    count, centre = 3 if min(model.powers) > 2 else 2, model.landmarks[0]
    parts = [[model.atom(x) * (x - centre) ** k for k in range(count)] for x in model.atoms]
    stretches = [
        (a, b)
        for a, b in itertools.pairwise([-mp.inf, *model.landmarks, mp.inf])
        if any(low <= a and b <= high for low, high in model.pieces)
    ]
    # Each stretch is taken about its own end, so that its error is relative to its own width.
    for a, b in stretches:
        end = a if mp.isfinite(a) else b
        own = _stretch_moments(model, a, b, end, count)
        parts.append(
            [
                sum(math.comb(k, j) * own[j] * (end - centre) ** (k - j) for j in range(k + 1))
                for k in range(count)
            ]
        )
    total, first, *second = map(sum, zip(*parts, strict=True))
    assert abs(total - 1) < _SETTLED + model.noise, f"the model of {model.recipe} sums to {total}"
    var = second[0] / total - (first / total) ** 2 if second else math.inf
    return float(centre + first / total), max(float(var), 0.0)
