"""The tables of math/rough.h."""

import mpmath as mp

from .c_text import braces, literal

POWERS, LOGS, RECIPROCALS = 64, 128, 128
OCTAVES, LINES_PER_OCTAVE = 10, 32
MEANS_PER_UNIT, MEANS, COUNTS, LEVELS = 32, 330, 16, 2**15


def _half_normal_quantile(above: mp.mpf) -> mp.mpf:
    return mp.sqrt(2) * mp.erfinv(1 - above)


def _line(index: int) -> str:
    """The chord of one cell, moved halfway to the curve."""
    octave, place = divmod(index, LINES_PER_OCTAVE)
    low, middle, high = (
        mp.ldexp(1 + mp.mpf(place + part) / LINES_PER_OCTAVE, octave - OCTAVES)
        for part in (0, 0.5, 1)
    )
    first, centre, last = map(_half_normal_quantile, (low, middle, high))
    slope = (last - first) / (high - low)
    height = (centre + (first + last) / 2) / 2
    return f"{{{literal(height - slope * middle)}, {literal(slope)}}}"


def _poisson_row(index: int) -> str:
    mean = mp.mpf(index) / MEANS_PER_UNIT
    row, total = [-1], mp.mpf(0)
    for k in range(COUNTS):
        total += LEVELS * mp.exp(-mean) * mean**k / mp.factorial(k)
        row.append(min(int(total), LEVELS - 1))
        # The search's rounding must not carry a sum across a level.
        assert total - row[-1] > 1e-6
        assert row[-1] + 1 - total > 1e-6 or row[-1] == LEVELS - 1
    return "{" + ", ".join(map(str, row)) + "}"


def render() -> str:
    arrays = {
        "powers": (literal(mp.mpf(2) ** (mp.mpf(j) / POWERS)) for j in range(POWERS)),
        "logs": (literal(mp.log1p(mp.mpf(j) / LOGS)) for j in range(LOGS)),
        "reciprocals": (literal(1 / (j + 1)) for j in range(RECIPROCALS)),
        "lines": map(_line, range(OCTAVES * LINES_PER_OCTAVE)),
    }
    fields = (f".{name} = {braces(cells)}" for name, cells in arrays.items())
    body = ",\n".join([*fields, f".poisson = {braces(map(_poisson_row, range(MEANS)), 1)}"])
    return f'#include "math/rough.h"\n\nconst rv_rough_tables rv_rough = {{\n{body}}};\n'
