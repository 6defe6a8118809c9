"""64-bit ints and IEEE 754 doubles, where Python's own operators differ."""

import math

from .errors import ArgumentError, UnsupportedError

INFINITY = math.inf
NAN = math.nan


def wrap(value: int) -> int:
    """The int that has the low 64 bits of `value`."""
    if -(2**63) <= value < 2**63:
        return value
    return (value + 2**63 & 2**64 - 1) - 2**63


def int_divide(a: int, b: int) -> int:
    if a >= 0 and b > 0:
        return a // b
    quotient = abs(a) // abs(b)
    return wrap(quotient if (a < 0) == (b < 0) else -quotient)


def int_remainder(a: int, b: int) -> int:
    return a % abs(b) if a >= 0 else -(-a % abs(b))


def shift_count(count: int) -> int:
    if count < 0:
        raise ArgumentError(f"the shift count {count} is negative")
    return count if count < 64 else 64


def int_shift_right_unsigned(a: int, count: int) -> int:
    return wrap((a & 2**64 - 1) >> shift_count(count))


def double_divide(a: float, b: float) -> float:
    return a / b if b else a * math.copysign(INFINITY, b)


def double_remainder(a: float, b: float) -> float:
    return NAN if b == 0 or math.isinf(a) else math.fmod(a, b)


def double_modulo(a: float, b: float) -> float:
    remainder = double_remainder(a, b)
    return remainder + abs(b) if remainder < 0 else remainder + 0.0


def double_to_int(value: float) -> int:
    if -(2.0**63) <= value < 2.0**63:
        return int(value)
    if not math.isfinite(value):
        raise UnsupportedError("Infinity or NaN toInt")
    return 2**63 - 1 if value > 0 else -(2**63)
