"""What a package's own classes, enums and exceptions are built on."""

import enum
import sys
from collections.abc import Callable
from types import ModuleType
from typing import Any, TypeVar

from .boundary import Shape, export_value, import_value
from .printing import Value, type_name

_Class = TypeVar("_Class", bound=type)
_PACKAGE = __name__.rsplit(".", 2)[0]

new = object.__new__
new_throwable = Exception.__new__


class Object(Value):
    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if cls.__module__ not in (_PACKAGE, __name__):
            _honour_overrides(cls)

    def __repr__(self) -> str:
        has_text = type(self)._ball_text is not Value._ball_text
        return str(self) if has_text else super().__repr__()


class Throwable(Object, Exception):
    def __str__(self) -> str:
        has_text = type(self)._ball_text is not Value._ball_text
        message = None if has_text else getattr(self, "message", None)
        return message if isinstance(message, str) else super().__str__()


class Metaclass(type):
    """Lets `__new__` be a factory: nothing initialises its result, and no subclass inherits it."""

    def __call__(cls, /, *values: Any, **keywords: Any) -> Any:
        factory = vars(cls).get("__new__")
        if factory is not None and cls.__module__ == _PACKAGE:
            return factory(cls, *values, **keywords)
        instance: Any = new_throwable(cls) if issubclass(cls, Exception) else new(cls)
        instance.__init__(*values, **keywords)
        return instance


class Enum(Value, enum.Enum):
    """The `value` of a member is its index."""

    _ball_label: str

    def _ball_text(self) -> str:
        return f"{type_name(self)}.{self._ball_label}"

    def __format__(self, specification: str) -> str:
        return format(str(self), specification)


def printed_as(name: str, *labels: str) -> Callable[[_Class], _Class]:
    """Gives a class its name in Ball, and an enum the names of its values too."""

    def record(cls: _Class) -> _Class:
        setattr(cls, "_ball_name", name)
        for value, label in zip(getattr(cls, "__members__", {}).values(), labels):
            value._ball_label = label
        return cls

    return record


def module_properties(cls: type[ModuleType]) -> None:
    """Makes the properties of a class those of the package."""
    sys.modules[_PACKAGE].__class__ = cls


def _honour_overrides(cls: type) -> None:
    """Ball code calls members by internal names, which must lead to a Python subclass's own.

    A row of `_ball_members` is the internal name, the role, the public name, the result's shape
    and each parameter's keyword (None when it is positional) and shape.
    """
    for ancestor in cls.__mro__[1:]:
        for internal, role, name, result, parameters in vars(ancestor).get("_ball_members", ()):
            if name in vars(cls):
                setattr(cls, internal, _bridge(role, name, result, parameters))


def _bridge(
    role: str, name: str, result: Shape, parameters: list[tuple[str | None, Shape]]
) -> Callable[..., Any]:
    def call(self: Any, *values: Any) -> Any:
        pairs = [
            (keyword, export_value(value, shape))
            for (keyword, shape), value in zip(parameters, values)
        ]
        positional = [value for keyword, value in pairs if keyword is None]
        if role == "setter":
            return setattr(self, name, *positional)
        found = getattr(self, name)
        if role != "getter":
            found = found(*positional, **{keyword: value for keyword, value in pairs if keyword})
        return import_value(found, result)

    return call
