"""The printed form and the type name of every value."""

import math
from collections.abc import Iterable
from threading import get_ident
from typing import Any

from .utf16 import from_units


class Value:
    """The root of every class that Ball has and Python lacks."""

    __slots__ = ()

    def _ball_text(self) -> str:
        return f"Instance of '{type_name(self)}'"

    def __str__(self) -> str:
        return from_units(self._ball_text())


_TYPE_NAMES = {
    type(None): "Null",
    float: "double",
    str: "String",
    list: "List",
    dict: "Map",
}


def class_name(kind: type) -> str:
    return _TYPE_NAMES.get(kind) or str(vars(kind).get("_ball_name", kind.__name__))


def type_name(value: Any) -> str:
    return "Function" if callable(value) else class_name(type(value))


def shortest_digits(magnitude: float) -> tuple[str, int]:
    """The fewest digits that read back as a positive double, and the first one's power of ten."""
    mantissa, _, exponent = repr(magnitude).partition("e")
    whole, _, fraction = mantissa.partition(".")
    digits = (whole + fraction).lstrip("0")
    return digits.rstrip("0"), int(exponent or 0) + len(digits) - len(fraction) - 1


def scientific(digits: str, exponent: int) -> str:
    return f"{digits[0]}.{digits[1:]}".rstrip(".") + f"e{exponent:+}"


def positional(digits: str, exponent: int) -> str:
    if exponent < 0:
        return "0." + "0" * (-exponent - 1) + digits
    point = exponent + 1
    return f"{digits[:point].ljust(point, '0')}.{digits[point:]}".rstrip(".")


def double_text(value: float) -> str:
    magnitude = abs(value)
    if 1e-4 <= magnitude < 1e16 or magnitude == 0:
        return repr(value)
    if math.isnan(value):
        return "NaN"
    sign = "-" if value < 0 else ""
    if math.isinf(value):
        return sign + "Infinity"
    digits, exponent = shortest_digits(magnitude)
    if not -7 < exponent < 21:
        return sign + scientific(digits, exponent)
    return sign + positional(digits, exponent) + (".0" if exponent > 0 else "")


def text(value: Any) -> str:
    kind = type(value)
    if kind is str or kind is int:
        return str(value)
    if kind is float:
        return double_text(value)
    if kind is bool:
        return "true" if value else "false"
    if value is None:
        return "null"
    if isinstance(value, Value):
        return value._ball_text()
    if isinstance(value, list):
        return enclosed("[", value, (text(element) for element in value), "]")
    if isinstance(value, dict):
        pairs = (f"{text(key)}: {text(item)}" for key, item in list(value.items()))
        return enclosed("{", value, pairs, "}")
    return "Closure" if callable(value) else f"Instance of '{type_name(value)}'"


_being_printed: set[tuple[int, int]] = set()


def enclosed(opening: str, collection: object, items: Iterable[str], closing: str) -> str:
    """The items between brackets, or `...` where the collection is met inside itself."""
    mark = (get_ident(), id(collection))
    if mark in _being_printed:
        return f"{opening}...{closing}"
    _being_printed.add(mark)
    try:
        return opening + ", ".join(items) + closing
    finally:
        _being_printed.discard(mark)
