"""Ziggurats whose layers lie wholly under the density.

McFarland, "A modified ziggurat algorithm for generating exponentially and normally distributed
pseudorandom numbers", J. Stat. Comput. Simul. 86 (2016).
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import mpmath as mp

from .c_text import braces, literal
from .fitting import Function

INDEX_BITS = 10
CELLS = 1 << INDEX_BITS


@dataclass(frozen=True)
class Curve:
    """A decreasing density on [0, inf) with height 1 at 0."""

    height: Function
    slope: Function
    area_beyond: Function


CURVES = {
    "normal": Curve(
        lambda x: mp.exp(-x * x / 2),
        lambda x: -x * mp.exp(-x * x / 2),
        lambda x: mp.sqrt(2 * mp.pi) * mp.ncdf(-x),
    ),
    "exponential": Curve(lambda x: mp.exp(-x), lambda x: -mp.exp(-x), lambda x: mp.exp(-x)),
}


def _next_width(curve: Curve, floor: mp.mpf, start: mp.mpf) -> mp.mpf | None:
    """The widest rectangle of one cell's area that stands on `floor`, if any fits."""
    area, x = curve.area_beyond(mp.mpf(0)) / CELLS, start
    for _ in range(200):
        rise = curve.height(x) - floor
        derivative = rise + x * curve.slope(x)
        if x <= 0 or derivative >= 0:
            return None
        step = (x * rise - area) / derivative
        x -= step
        if abs(step) < 1e-40:
            return x
    raise ArithmeticError("Newton's method did not converge")


def _widths(curve: Curve) -> list[mp.mpf]:
    widths: list[mp.mpf] = []
    width = _next_width(curve, mp.mpf(0), mp.mpf(3))
    while width is not None:
        widths.append(width)
        width = _next_width(curve, curve.height(width), width)
    return widths


def _bulge(curve: Curve, right: mp.mpf, left: mp.mpf) -> float:
    """A bound on the gap between curve and chord, in a box scaled to the unit square."""
    bottom, top = curve.height(right), curve.height(left)
    gap = max(
        abs((curve.height(left + s * (right - left)) - bottom) / (top - bottom) - (1 - s))
        for s in mp.linspace(0, 1, 17)
    )
    return math.ceil(gap * 1.1 * 2**20) / 2**20


def _cell(mass: int, alias: int) -> int:
    return (2**63 - ((2 * mass + 1) << INDEX_BITS) + alias) % 2**64


def _alias_cells(areas: list[mp.mpf]) -> list[int]:
    """Cells in the layout that parts/alias.h reads."""
    full, total = 1 << (63 - INDEX_BITS), mp.fsum(areas)
    masses = [int(area / total * 2**63) for area in areas] + [0] * (CELLS - len(areas))
    masses[masses.index(max(masses))] += 2**63 - sum(masses)
    cells = [_cell(0, i) for i in range(CELLS)]
    light = [i for i in range(CELLS) if masses[i] < full]
    heavy = [i for i in range(CELLS) if masses[i] >= full]
    while light:
        own, alias = light.pop(), heavy[-1]
        cells[own] = _cell(masses[own], alias)
        masses[alias] -= full - masses[own]
        if masses[alias] < full:
            light.append(heavy.pop())
    return cells


def _render_curve(name: str, curve: Curve) -> str:
    widths = _widths(curve)
    corners = list(pairwise([*widths, mp.mpf(0)]))
    areas = [curve.area_beyond(widths[0])] + [
        curve.area_beyond(left) - curve.area_beyond(right) - (right - left) * curve.height(right)
        for right, left in corners
    ]
    fields = (
        braces(map(literal, widths)),
        braces(f"0x{cell:016x}" for cell in _alias_cells(areas)),
        braces(map(literal, [0.0, *(_bulge(curve, *corner) for corner in corners)]), 7),
    )
    return (
        f'\n_Static_assert(RV_{name.upper()}_LAYERS == {len(widths)}, "layers under the curve");\n'
        f"const rv_ziggurat rv_{name}_ziggurat = {{{', '.join(fields)}}};\n"
    )


def render() -> str:
    tables = (_render_curve(name, curve) for name, curve in CURVES.items())
    return '#include "kernels/parts/ziggurat.h"\n' + "".join(tables)
