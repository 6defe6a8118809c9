"""Checked conversions from dynamic values."""

from collections.abc import Callable
from typing import Any, TypeVar

from .errors import BallTypeError, check_range
from .printing import class_name, type_name

_T = TypeVar("_T")


def _mismatch(value: Any, wanted: str) -> BallTypeError:
    return BallTypeError(f"type '{type_name(value)}' is not a subtype of type '{wanted}'")


def cast(value: Any, kind: type[_T]) -> _T:
    if isinstance(value, kind):
        return value
    raise _mismatch(value, class_name(kind))


def as_int(value: Any) -> int:
    # A bool is an instance of int.
    if type(value) is int:
        return value
    raise _mismatch(value, "int")


def as_double(value: Any) -> float:
    if type(value) is float:
        return value
    if type(value) is int:
        return float(value)
    raise _mismatch(value, "num")


def as_function(value: Any) -> Callable[..., Any]:
    if callable(value):
        function: Callable[..., Any] = value
        return function
    raise _mismatch(value, "Function")


def not_null(value: Any) -> Any:
    if value is None:
        raise BallTypeError("Null check operator used on a null value")
    return value


def as_bytes(elements: list[Any]) -> bytes:
    return bytes([as_int(element) & 255 for element in elements])


def slice_end(start: int, end: Any, length: int) -> int:
    """Checks the bounds of a slice, where a null end is the length."""
    stop = length if end is None else as_int(end)
    if not 0 <= start <= stop <= length:
        check_range(start, 0, length)
        check_range(stop, start, length)
    return stop
