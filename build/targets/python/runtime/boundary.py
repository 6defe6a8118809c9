"""Converting the values that cross the package's API.

A shape says what a place was declared to hold: "int", "double", "string", "buffer", "entry",
"record", "any", "same" (nothing to convert), "generic" (a type parameter), ("list", element),
("set", element), ("map", key, value) or ("function", result, *parameters).
A list or dict is copied only when something in it has to change.
"""

import operator
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any

from .arithmetic import wrap
from .closures import call_named, parameter_names, snake_case
from .containers import (
    Key,
    MapEntry,
    OrderedSet,
    Record,
    StringBuffer,
    is_position,
    key,
    map_keys,
    unkey,
)
from .errors import StateError
from .utf16 import from_units, to_units

Shape = str | tuple[Any, ...]
_Path = tuple[int, ...]
_Converter = Callable[[Any, Shape, _Path], Any]


def _unexpected(wanted: str, value: Any) -> TypeError:
    return TypeError(f"expected {wanted}, but got {type(value).__name__}")


def import_int(value: Any) -> int:
    return wrap(int(operator.index(value)))


def import_double(value: Any) -> float:
    if not hasattr(value, "__float__"):
        raise _unexpected("a float", value)
    return float(value)


def import_string(value: Any) -> str:
    if not isinstance(value, str):
        raise _unexpected("a str", value)
    return to_units(str.__str__(value))


def _kind_of(value: Any, shape: Shape) -> str:
    """The declared kind, or else the one that the value has."""
    if shape != "any" and shape != "generic":
        return shape if isinstance(shape, str) else str(shape[0])
    for kind, native in _ALWAYS_CONVERTED if shape == "generic" else _CONVERTED:
        if isinstance(value, native):
            return kind
    return "function" if shape == "any" and callable(value) else "same"


_ALWAYS_CONVERTED: list[tuple[str, Any]] = [("string", str), ("list", list), ("map", dict)]
_CONVERTED: list[tuple[str, Any]] = [
    ("same", bool),
    ("int", int),
    ("double", float),
    *_ALWAYS_CONVERTED,
    ("list", (tuple, range, bytes, bytearray)),
    ("map", Mapping),
    ("set", Set),
]


def _part(shape: Shape, index: int) -> Shape:
    if isinstance(shape, tuple) and index < len(shape):
        part: Shape = shape[index]
        return part
    return "generic" if shape == "generic" else "any"


def import_value(value: Any, shape: Shape, path: _Path = ()) -> Any:
    """A Python value as Ball code holds it. `path` has the collections that enclose it."""
    if value is None or id(value) in path:
        return value
    match _kind_of(value, shape):
        case "int":
            return import_int(value)
        case "double":
            return import_double(value)
        case "string":
            return import_string(value)
        case "buffer":
            return StringBuffer(import_string(value))
        case "entry":
            return MapEntry(*import_value(list(value), "any"))
        case "record":
            if not isinstance(value, Mapping):
                value = {f"${index}": part for index, part in enumerate(value, 1)}
            return Record(import_value(value, "any"))
        case "list":
            return _converted_list(_as_list(value), shape, import_value, path)
        case "set":
            return OrderedSet(_converted_list(_as_list(value), shape, import_value, path))
        case "map":
            if not isinstance(value, Mapping):
                raise _unexpected("a dict", value)
            table = value if isinstance(value, dict) else dict(value)
            return _converted_map(table, shape, _import_key, import_value, path)
        case "function":
            return _adapted(value, shape, export_value, import_value)
    return value


def export_value(value: Any, shape: Shape, path: _Path = ()) -> Any:
    """A Ball value as Python code expects it."""
    if isinstance(value, str):
        return from_units(value)
    if id(value) in path:
        return value
    if isinstance(value, list):
        return _converted_list(value, shape, export_value, path)
    if isinstance(value, dict):
        return _converted_map(value, shape, _export_key, export_value, path)
    if isinstance(value, OrderedSet):
        inner = (*path, id(value))
        return {_export_key(each, _part(shape, 1), inner) for each in map_keys(value.members)}
    if isinstance(value, MapEntry):
        return tuple(export_value([value.key, value.value], "any", path))
    if isinstance(value, Record):
        parts = export_value(value.parts, "any", path)
        return tuple(parts.values()) if all(map(is_position, parts)) else dict(parts)
    if isinstance(value, StringBuffer):
        return str(value)
    if callable(value) and shape != "generic":
        return _adapted(value, shape, import_value, export_value)
    return value


def _as_list(value: Any) -> list[Any]:
    if isinstance(value, (str, Mapping)) or not isinstance(value, Iterable):
        raise _unexpected("a list or set", value)
    return value if isinstance(value, list) else list(value)


def _is_plain(items: list[Any], element: Shape) -> bool:
    """A quick test for the commonest long lists: floats, and ASCII strings."""
    kinds = set(map(type, items))
    if kinds == {str}:
        return element in ("string", "any", "generic") and all(map(str.isascii, items))
    return kinds == {float} and element in ("double", "any", "generic")


def _converted_list(items: list[Any], shape: Shape, convert: _Converter, path: _Path) -> list[Any]:
    element = _part(shape, 1)
    if element == "same" or _is_plain(items, element):
        return items
    inner = (*path, id(items))
    copy = [convert(item, element, inner) for item in items]
    return items if all(map(operator.is_, copy, items)) else copy


def _converted_map(
    table: dict[Any, Any], shape: Shape, convert_key: _Converter, convert: _Converter, path: _Path
) -> dict[Any, Any]:
    inner = (*path, id(table))
    keys = [convert_key(each, _part(shape, 1), inner) for each in table]
    values = [convert(each, _part(shape, 2), inner) for each in table.values()]
    is_same = all(map(operator.is_, [*keys, *values], [*table, *table.values()]))
    return table if is_same else dict(zip(keys, values))


def _import_key(value: Any, shape: Shape, path: _Path) -> Any:
    return key(import_value(value, shape, path))


def _export_key(stored: Any, shape: Shape, path: _Path) -> Any:
    value = export_value(unkey(stored), shape, path)
    hashable = tuple(value) if isinstance(value, list) else value
    try:
        hash(hashable)
    except TypeError:
        return Key(unkey(stored))
    return hashable


def _adapted(target: Any, shape: Shape, convert_argument: _Converter, convert: _Converter) -> Any:
    """A function that converts what it takes and gives. One that crosses back is itself again."""
    if not callable(target):
        raise _unexpected("a function", target)
    if isinstance(target, _Adapter) and target.convert_result is convert_argument:
        return target.function
    return _Adapter(target, shape, convert_argument, convert)


class _Adapter:
    def __init__(
        self, function: Any, shape: Shape, convert_argument: _Converter, convert_result: _Converter
    ) -> None:
        self.function = function
        self.shape = shape
        self.convert_argument = convert_argument
        self.convert_result = convert_result

    def __call__(self, /, *values: Any, **keywords: Any) -> Any:
        positional = [
            self.convert_argument(value, _part(self.shape, index), ())
            for index, value in enumerate(values, 2)
        ]
        ball_names = {snake_case(name): name for name in parameter_names(self.function)}
        named = {
            ball_names.get(name, name): self.convert_argument(value, "any", ())
            for name, value in keywords.items()
        }
        result = call_named(self.function, positional, named)
        return self.convert_result(result, _part(self.shape, 1), ())

    # A listener must be found again when it is removed.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Adapter) and bool(self.function == other.function)

    def __hash__(self) -> int:
        return hash(self.function)


class Loans:
    """The collections that a caller passed. Each shows the callee's changes, even to a copy."""

    def __init__(self) -> None:
        self._loans: list[tuple[Any, Any, Shape]] = []

    def __enter__(self) -> "Loans":
        return self

    def borrow(self, value: Any, shape: Shape) -> Any:
        borrowed = import_value(value, shape)
        if isinstance(value, (list, dict, set)):
            self._loans.append((value, borrowed, shape))
        return borrowed

    def __exit__(self, *_: object) -> None:
        for original, borrowed, shape in self._loans:
            current = export_value(borrowed, shape)
            if current is original or not isinstance(original, type(current)):
                continue
            if isinstance(original, list):
                if original != current:
                    original[:] = current
            elif original != current:
                original.clear()
                original.update(current)


def registered(implementation: Any, module: str, registration: str) -> Any:
    if implementation is None:
        raise StateError(f"the host module {module} is missing: call {registration}() first")
    return implementation
