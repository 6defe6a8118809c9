"""Maps that find their keys by Ball's equality, and the kinds of value that Python lacks."""

from collections.abc import Iterable
from typing import Any

from .arithmetic import wrap
from .casts import cast
from .errors import NoSuchMethodError, check_index
from .operators import equals, hash_
from .printing import Value, enclosed, text, type_name


class Key(Value):
    """Stands in a dict for a key that Python would refuse (a list) or mistake (True for 1)."""

    __slots__ = ("value",)

    def __init__(self, value: Any) -> None:
        self.value = value

    def __eq__(self, other: object) -> bool:
        return type(other) is Key and equals(self.value, other.value)

    def __hash__(self) -> int:
        return id(self.value)

    def _ball_text(self) -> str:
        return text(self.value)


_TRUE, _FALSE = Key(True), Key(False)


def key(value: Any) -> Any:
    """What a dict stores for this key."""
    if type(value) is bool:
        return _TRUE if value else _FALSE
    return Key(value) if value.__hash__ is None else value


def unkey(stored: Any) -> Any:
    return stored.value if type(stored) is Key else stored


def map_keys(table: dict[Any, Any]) -> list[Any]:
    return [stored.value if type(stored) is Key else stored for stored in table]


class OrderedSet(Value):
    __slots__ = ("members",)
    _ball_name = "Set"

    def __init__(self, elements: Iterable[Any]) -> None:
        self.members = {key(element): None for element in elements}

    def _ball_text(self) -> str:
        return enclosed("{", self, (text(stored) for stored in list(self.members)), "}")


def set_add(target: OrderedSet, element: Any) -> bool:
    members = target.members
    size = len(members)
    members[key(element)] = None
    return len(members) > size


class MapEntry(Value):
    __slots__ = ("key", "value")

    def __init__(self, key: Any, value: Any) -> None:
        self.key = key
        self.value = value

    def _ball_text(self) -> str:
        return f"MapEntry({text(self.key)}: {text(self.value)})"


def is_position(name: str) -> bool:
    return name.startswith("$") and name[1:].isdigit()


class Record(Value):
    __slots__ = ("parts",)

    def __init__(self, parts: dict[str, Any]) -> None:
        self.parts = parts

    def __eq__(self, other: object) -> bool:
        return (
            type(other) is Record
            and self.parts.keys() == other.parts.keys()
            and all(equals(part, other.parts[name]) for name, part in self.parts.items())
        )

    def __hash__(self) -> int:
        return wrap(sum(hash_(part) for part in self.parts.values()))

    def _ball_text(self) -> str:
        parts = (
            text(part) if is_position(name) else f"{name}: {text(part)}"
            for name, part in self.parts.items()
        )
        return enclosed("(", self, parts, ")")


class StringBuffer(Value):
    __slots__ = ("pieces",)

    def __init__(self, *pieces: str) -> None:
        self.pieces = list(pieces)

    def _ball_text(self) -> str:
        joined = "".join(self.pieces)
        self.pieces[:] = [joined]
        return joined


class Token(Value):
    """A symbol or a type, as a value."""

    __slots__ = ("_text",)
    _ball_name = "Type"

    def __init__(self, text: str) -> None:
        self._text = text

    def _ball_text(self) -> str:
        return self._text


_tokens: dict[str, Token] = {}


def token(text: str) -> Token:
    return _tokens.setdefault(text, Token(text))


def elements(value: Any) -> list[Any]:
    if isinstance(value, OrderedSet):
        return map_keys(value.members)
    if isinstance(value, dict):
        return [MapEntry(unkey(stored), item) for stored, item in value.items()]
    return list(value) if isinstance(value, str) else cast(value, list)


def member(value: Any, name: str) -> Any:
    parts = value.parts if type(value) is Record else value
    if isinstance(parts, dict) and name in parts:
        return parts[name]
    raise NoSuchMethodError(f"{type_name(value)} has no member '{name}'")


def list_set(items: list[Any], index: int, value: Any) -> None:
    items[check_index(index)] = value


def map_set(table: dict[Any, Any], new_key: Any, value: Any) -> None:
    table[key(new_key)] = value
