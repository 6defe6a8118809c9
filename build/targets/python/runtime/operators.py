"""Operators on values whose types are known only at run time."""

import math
from typing import Any

from .arithmetic import (
    double_divide,
    double_modulo,
    double_remainder,
    double_to_int,
    int_divide,
    int_remainder,
    wrap,
)
from .casts import as_double
from .printing import text


def add(a: Any, b: Any) -> Any:
    if type(a) is int and type(b) is int:
        return wrap(a + b)
    if type(a) is str or type(b) is str:
        return text(a) + text(b)
    if isinstance(a, list) and isinstance(b, list):
        return a + b
    return as_double(a) + as_double(b)


def subtract(a: Any, b: Any) -> Any:
    return wrap(a - b) if type(a) is int and type(b) is int else as_double(a) - as_double(b)


def multiply(a: Any, b: Any) -> Any:
    if type(b) is int:
        if type(a) is int:
            return wrap(a * b)
        if type(a) is str:
            return a * b
    return as_double(a) * as_double(b)


def divide(a: Any, b: Any) -> int:
    if type(a) is int and type(b) is int:
        return int_divide(a, b)
    return double_to_int(double_divide(as_double(a), as_double(b)))


def modulo(a: Any, b: Any) -> Any:
    if type(a) is int and type(b) is int:
        return a % abs(b)
    return double_modulo(as_double(a), as_double(b))


def remainder(a: Any, b: Any) -> Any:
    if type(a) is int and type(b) is int:
        return int_remainder(a, b)
    return double_remainder(as_double(a), as_double(b))


def less(a: Any, b: Any) -> bool:
    if type(a) is int and type(b) is int:
        return a < b
    if type(a) is str and type(b) is str:
        return a < b
    return as_double(a) < as_double(b)


def less_or_equal(a: Any, b: Any) -> bool:
    if type(a) is int and type(b) is int:
        return a <= b
    if type(a) is str and type(b) is str:
        return a <= b
    return as_double(a) <= as_double(b)


def greater(a: Any, b: Any) -> bool:
    return less(b, a)


def greater_or_equal(a: Any, b: Any) -> bool:
    return less_or_equal(b, a)


def compare(a: Any, b: Any) -> int:
    kind = type(a)
    if kind is type(b) and (kind is int or kind is str):
        return -1 if a < b else 1 if a > b else 0
    x, y = as_double(a), as_double(b)
    if x < y or x > y:
        return -1 if x < y else 1
    if x != y:
        return math.isnan(x) - math.isnan(y)
    return int(math.copysign(1, x) - math.copysign(1, y)) // 2


def equals(a: Any, b: Any) -> bool:
    kind = type(a)
    if kind is int or kind is float:
        if type(b) is kind:
            return bool(a == b)
        return (type(b) is int or type(b) is float) and float(a) == float(b)
    if kind is bool or b is None or isinstance(a, (list, dict)):
        return a is b
    # Only the left operand is asked, unlike with `==`.
    return a.__eq__(b) is True


def identical(a: Any, b: Any) -> bool:
    if type(a) is type(b) and type(a) in (int, float, str):
        return compare(a, b) == 0
    return a is b


def hash_(value: Any) -> int:
    if type(value) is int:
        return value
    if type(value) is float and value.is_integer() and abs(value) <= 2.0**63:
        return double_to_int(value)
    if value is None or type(value) in (bool, float, str):
        # Python's own hash of a string changes from run to run.
        result = 0
        for unit in text(value):
            result = result * 31 + ord(unit) & 0x3FFFFFFF
        return result
    return id(value) if value.__hash__ is None else int(value.__hash__())
