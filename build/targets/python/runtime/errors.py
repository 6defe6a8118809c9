"""Built-in errors, and how any value travels as a Python exception."""

from typing import Any

from .printing import Value, class_name, text
from .utf16 import from_units


class BallError(Value, Exception):
    """The root of Ball's built-in errors. Each is also the nearest exception that Python has."""

    _label = ""

    def __init__(self, message: Any = None) -> None:
        super().__init__(*([from_units(message)] if isinstance(message, str) else []))
        self._message = message

    @property
    def message(self) -> str:
        return "" if self._message is None else from_units(text(self._message))

    def _ball_text(self) -> str:
        label = vars(type(self)).get("_label") or class_name(type(self))
        return label if self._message is None else f"{label}: {text(self._message)}"

    def __str__(self) -> str:
        return self.message

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.message!r})"


class BallException(BallError):
    _ball_name = "Exception"


class FormatException(BallException, ValueError):
    pass


class FileSystemException(BallException, OSError):
    pass


class IntegerDivisionByZeroException(BallException, ZeroDivisionError):
    pass


class Error(BallError):
    pass


class ArgumentError(Error, ValueError):
    _label = "Invalid argument(s)"


class RangeError(ArgumentError, IndexError):
    pass


class StateError(Error, RuntimeError):
    _label = "Bad state"


class UnsupportedError(Error, RuntimeError):
    _label = "Unsupported operation"


class UnimplementedError(UnsupportedError, NotImplementedError):
    pass


class BallTypeError(Error, TypeError):
    _ball_name = "TypeError"


class BallAssertionError(Error, AssertionError):
    _ball_name = "AssertionError"
    _label = "Assertion failed"


class NoSuchMethodError(Error, AttributeError):
    pass


class StackOverflowError(Error, RecursionError):
    _label = "Stack Overflow"


class ThrownValue(Exception):
    """Carries a thrown `value` that is no exception, such as a string."""

    def __init__(self, value: Any) -> None:
        super().__init__(value)
        self._value = value

    @property
    def value(self) -> Any:
        # The boundary is built on this module.
        from .boundary import export_value

        return export_value(self._value, "any")

    def __str__(self) -> str:
        return from_units(text(self._value))


def thrown(value: Any) -> Exception:
    return value if isinstance(value, Exception) else ThrownValue(value)


def caught(cause: Exception) -> Any:
    """What a catch clause sees. Generated code leaves some checks to Python's own operators."""
    if isinstance(cause, ThrownValue):
        return cause._value
    if isinstance(cause, Value):
        return cause
    if isinstance(cause, RecursionError):
        return StackOverflowError()
    if isinstance(cause, ZeroDivisionError):
        return IntegerDivisionByZeroException()
    if isinstance(cause, IndexError):
        return RangeError(str(cause))
    return (BallTypeError if isinstance(cause, TypeError) else BallException)(str(cause))


def check_range(value: int, least: int, most: int) -> int:
    if least <= value <= most:
        return value
    reason = "the range is empty" if most < least else f"it is not in {least}..{most}"
    raise RangeError(f"{value} is out of range: {reason}")


def check_index(index: int) -> int:
    """Refuses an index that Python would count from the end."""
    if index < 0:
        raise RangeError(f"the index {index} is negative")
    return index
