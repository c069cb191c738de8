"""Constants and polynomials of the elementary functions and the normal cdf and quantile."""

import mpmath as mp

from .c_text import braces, literal
from .fitting import polynomial, rational

STIRLING_TABLE_SIZE = 16


def _upper_normal_quantile(log_tail: mp.mpf) -> mp.mpf:
    return mp.findroot(lambda z: mp.log(mp.ncdf(-z)) - log_tail, mp.sqrt(-2 * log_tail) - 0.5)


def _central_normal_ratio(r: mp.mpf) -> mp.mpf:
    offset = mp.sqrt(mp.mpf(0.1875) - r)
    return mp.sqrt(2) * mp.erfinv(2 * offset) / offset


def _scaled_normal_tail(z: mp.mpf) -> mp.mpf:
    return mp.ncdf(-z) * mp.exp(z * z / 2)


def _stirling_error(k: int) -> mp.mpf:
    return mp.loggamma(k + 1) - (k + 0.5) * mp.log(k) + k - mp.log(2 * mp.pi) / 2


def _constants() -> dict[str, mp.mpf]:
    # 32 bits, so that a product with any exponent is exact.
    ln2_high = mp.floor(mp.ldexp(mp.ln2, 32)) / 2**32
    return {
        "LN2": mp.ln2,
        "LN2_HIGH": ln2_high,
        "LN2_LOW": mp.ln2 - ln2_high,
        "LOG2_E": 1 / mp.ln2,
        "E": mp.e,
        "PI": mp.pi,
        "SQRT_HALF": mp.sqrt(0.5),
    }


def _of_square(function, high: mp.mpf, terms: int) -> list[mp.mpf]:
    """The polynomial in x * x that follows an even function on [0, high]."""
    return polynomial(lambda z: function(mp.sqrt(z)), 0, mp.mpf(high) ** 2, terms)


def _arrays() -> dict[str, list[mp.mpf]]:
    arrays = {
        "atanh_terms": _of_square(lambda s: 2 * (mp.atanh(s) - s) / s**3, 0.1716, 8),
        "exp_terms": polynomial(lambda r: (mp.expm1(r) - r) / r**2, -0.3466, 0.3467, 11),
        "sinpi_terms": _of_square(lambda x: mp.sinpi(x) / x, 0.25, 7),
        "cospi_terms": _of_square(lambda x: (mp.cospi(x) - 1) / x**2, 0.25, 7),
        "atan_terms": _of_square(lambda x: (mp.atan(x) - x) / x**3, 0.4143, 12),
        "stirling_errors": [mp.mpf(0), *map(_stirling_error, range(1, STIRLING_TABLE_SIZE))],
    }
    quantile_pieces = {
        "centre": rational(_central_normal_ratio, 0.1875 - 0.425**2, 0.1875, 9),
        "tail": rational(lambda t: _upper_normal_quantile(-((t + 1.5) ** 2)), 0.1, 3.5, 9),
        "far": rational(lambda t: _upper_normal_quantile(-((t + 5) ** 2)), 0, 22.3, 9),
    }
    for piece, (above, below) in quantile_pieces.items():
        arrays[f"quantile_{piece}_above"] = above
        arrays[f"quantile_{piece}_below"] = below
    above, below = rational(_scaled_normal_tail, 0, 38.4, 11)
    return arrays | {"normal_tail_above": above, "normal_tail_below": below}


def render() -> str:
    lines = ["#ifndef RV_COEFFICIENTS_H", "#define RV_COEFFICIENTS_H", ""]
    lines += [f"#define RV_{name} {literal(value)}" for name, value in _constants().items()]
    for name, values in _arrays().items():
        body = braces(map(literal, values))
        lines += ["", f"static const double rv_{name}[{len(values)}] = {body};"]
    return "\n".join([*lines, "", "#endif", ""])
