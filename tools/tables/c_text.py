"""Numbers as C source text."""

from collections.abc import Iterable

import mpmath as mp


def literal(value: mp.mpf | float) -> str:
    """The nearest double in hexadecimal, which every compiler reads alike."""
    mantissa, exponent = float(value).hex().split("p")
    return f"{mantissa.rstrip('0').rstrip('.')}p{exponent}"


def braces(items: Iterable[str], per_line: int = 4) -> str:
    cells = list(items)
    rows = (", ".join(cells[i : i + per_line]) for i in range(0, len(cells), per_line))
    return "{\n" + "".join(f"    {row},\n" for row in rows) + "}"
