"""Rounding, formatting and parsing numbers, and functions that give NaN where Python's raise."""

import math
import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Context, Decimal
from typing import Any

from .arithmetic import INFINITY, NAN, wrap
from .casts import as_int
from .errors import FormatException, check_range
from .operators import compare
from .printing import double_text, positional, scientific, shortest_digits
from .utf16 import BLANKS

double_is_nan = math.isnan
double_is_finite = math.isfinite
atan = math.atan
atan2 = math.atan2


def int_gcd(a: int, b: int) -> int:
    return wrap(math.gcd(a, b))


def int_power(base: int, exponent: int) -> int:
    return wrap(pow(base, max(exponent, 0), 2**64))


def double_sign(value: float) -> float:
    return 1.0 if value > 0 else -1.0 if value < 0 else value


def _whole(rounding: Callable[[float], int]) -> Callable[[float], float]:
    return lambda value: math.copysign(rounding(value), value) if math.isfinite(value) else value


def _half_away_from_zero(value: float) -> int:
    fraction, whole = math.modf(abs(value))
    return int(whole) + (fraction >= 0.5)


double_floor = _whole(math.floor)
double_ceil = _whole(math.ceil)
double_truncate = _whole(math.trunc)
double_round = _whole(_half_away_from_zero)


def _total(function: Callable[[float], float], at_zero: float = NAN) -> Callable[[float], float]:
    def call(value: float) -> float:
        try:
            return function(value)
        except OverflowError:
            return INFINITY
        except ValueError:
            return at_zero if value == 0 else NAN

    return call


sqrt = _total(math.sqrt)
exp = _total(math.exp)
log = _total(math.log, at_zero=-INFINITY)
log2 = _total(math.log2, at_zero=-INFINITY)
log10 = _total(math.log10, at_zero=-INFINITY)
sin = _total(math.sin)
cos = _total(math.cos)
tan = _total(math.tan)
asin = _total(math.asin)
acos = _total(math.acos)


def pow_(base: float, exponent: float) -> float:
    if abs(base) == 1 and not math.isfinite(exponent):
        return NAN
    try:
        return math.pow(base, exponent)
    except (OverflowError, ValueError):
        if base < 0 and not exponent.is_integer():
            return NAN
        return math.copysign(INFINITY, base) if exponent % 2 == 1 else INFINITY


def min_(a: Any, b: Any) -> Any:
    return b if b != b or (a == a and compare(a, b) > 0) else a


def max_(a: Any, b: Any) -> Any:
    return b if compare(a, b) < 0 else a


def _sign(value: float) -> str:
    return "-" if math.copysign(1, value) < 0 else ""


def _rounded_digits(value: float, count: int) -> tuple[str, int]:
    """That many significant digits, and the first one's power of ten."""
    rounded = Context(count, ROUND_HALF_UP).create_decimal_from_float(abs(value))
    return "".join(map(str, rounded.as_tuple().digits)).ljust(count, "0"), rounded.adjusted()


def to_fixed(value: float, digits: int) -> str:
    check_range(digits, 0, 20)
    if not abs(value) < 1e21:
        return double_text(value)
    unit = Decimal((0, (1,), -digits))
    return f"{Context(42, ROUND_HALF_UP).quantize(Decimal.from_float(value), unit):f}"


def to_exponential(value: float, digits: Any) -> str:
    count = None if digits is None else check_range(as_int(digits), 0, 20) + 1
    if not math.isfinite(value):
        return double_text(value)
    if count is None and value != 0:
        return _sign(value) + scientific(*shortest_digits(abs(value)))
    return _sign(value) + scientific(*_rounded_digits(value, count or 1))


def to_precision(value: float, count: int) -> str:
    check_range(count, 1, 21)
    if not math.isfinite(value):
        return double_text(value)
    digits, exponent = _rounded_digits(value, count)
    layout = positional if -7 < exponent < count else scientific
    return _sign(value) + layout(digits, exponent)


_DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"


def to_radix(value: int, radix: int) -> str:
    check_range(radix, 2, 36)
    magnitude, digits = abs(value), ""
    while magnitude or not digits:
        magnitude, digit = divmod(magnitude, radix)
        digits = _DIGITS[digit] + digits
    return "-" + digits if value < 0 else digits


_INTEGER = re.compile(r"([+-]?)([0-9a-zA-Z]+)")
_DECIMAL = re.compile(r"[+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|NaN|Infinity)", re.ASCII)


def try_parse_int(source: str, radix: int) -> int | None:
    check_range(radix, 2, 36)
    match = _INTEGER.fullmatch(source.strip(BLANKS))
    if match is None:
        return None
    sign, digits = match[1], match[2].lower()
    if radix == 10 and digits.startswith("0x") and len(digits) > 2:
        radix, digits = 16, digits[2:]
    digits = digits.lstrip("0") or "0"
    if len(digits) > 64 or digits.strip(_DIGITS[:radix]):
        return None
    value = int(sign + digits, radix)
    return value if value == wrap(value) else None


def try_parse_double(source: str) -> float | None:
    match = _DECIMAL.fullmatch(source.strip(BLANKS))
    return None if match is None else float(match[0])


def parse_int(source: str, radix: int) -> int:
    value = try_parse_int(source, radix)
    if value is None:
        raise FormatException(f"Invalid number: {source}")
    return value


def parse_double(source: str) -> float:
    value = try_parse_double(source)
    if value is None:
        raise FormatException(f"Invalid double: {source}")
    return value
