"""The polynomial that advances a xoshiro256 state by a multiple of 2**128 steps."""

# The step's characteristic polynomial over GF(2), one coefficient a bit.
_MODULUS = 0x1_0003C03C3F3ECB19_04B4EDCF26259F85_0280002BCEFD1A5E_9D116F2BB0F0F001
# x**(2**128), reduced by it.
_ONE_JUMP = 0x39ABDC4529B1661C_A9582618E03FC9AA_D5A61266F0C9392C_180EC6D33CFD0ABA
_DEGREE = 256
_PERIOD = 2**_DEGREE - 1


def _multiply(a: int, b: int) -> int:
    product = 0
    for bit in f"{b:b}":
        product <<= 1
        if product >> _DEGREE:
            product ^= _MODULUS
        if bit == "1":
            product ^= a
    return product


def _power(base: int, exponent: int) -> int:
    result = 1
    for bit in f"{exponent:b}":
        result = _multiply(result, result)
        if bit == "1":
            result = _multiply(result, base)
    return result


def jump_polynomial(jumps: int) -> list[int]:
    """As four words, lowest first."""
    polynomial = _power(_ONE_JUMP, jumps % _PERIOD)
    return [polynomial >> shift & (2**64 - 1) for shift in range(0, _DEGREE, 64)]
