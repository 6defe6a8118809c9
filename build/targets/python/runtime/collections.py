"""Lists, maps and sets beyond indexing."""

from collections.abc import Callable
from functools import cmp_to_key
from typing import Any

from .casts import as_double, cast, slice_end
from .containers import OrderedSet, key
from .errors import RangeError, StateError, check_range
from .operators import equals
from .printing import text

_Function = Callable[..., Any]


def list_first(items: list[Any]) -> Any:
    if not items:
        raise StateError("No element")
    return items[0]


def list_last(items: list[Any]) -> Any:
    return items[-1] if items else list_first(items)


def list_single(items: list[Any]) -> Any:
    if len(items) > 1:
        raise StateError("Too many elements")
    return list_first(items)


def list_insert(items: list[Any], index: int, element: Any) -> None:
    items.insert(check_range(index, 0, len(items)), element)


def list_remove_at(items: list[Any], index: int) -> Any:
    return items.pop(check_range(index, 0, len(items) - 1))


def list_remove_last(items: list[Any]) -> Any:
    if not items:
        raise RangeError("the list is empty")
    return items.pop()


def list_index_of(items: list[Any], wanted: Any) -> int:
    # Python's search is much faster, and agrees unless it may take a bool for a number.
    if type(wanted) is str or (type(wanted) is int and 1 < abs(wanted) < 2**53):
        try:
            return items.index(wanted)
        except ValueError:
            return -1
    for index, element in enumerate(items):
        if equals(element, wanted):
            return index
    return -1


def list_slice(items: list[Any], start: int, end: Any) -> list[Any]:
    return items[start : slice_end(start, end, len(items))]


def list_join(items: list[Any], separator: str) -> str:
    return separator.join([item if type(item) is str else text(item) for item in items])


def list_filled(count: int, element: Any) -> list[Any]:
    return [element] * check_range(count, 0, 2**32 - 1)


def list_map(items: list[Any], transform: _Function) -> list[Any]:
    return [transform(element) for element in items[:]]


def list_filter(items: list[Any], accepts: _Function) -> list[Any]:
    return [element for element in items[:] if cast(accepts(element), bool)]


def list_index_where(items: list[Any], accepts: _Function) -> int:
    for index, element in enumerate(items):
        if cast(accepts(element), bool):
            return index
    return -1


def list_sort(items: list[Any], order: _Function) -> None:
    def sign(a: Any, b: Any) -> int:
        result = order(a, b)
        return result if type(result) is int else -(as_double(result) < 0)

    # `items.sort` would show `order` an empty list.
    items[:] = sorted(items, key=cmp_to_key(sign))


def set_remove(target: OrderedSet, element: Any) -> bool:
    return target.members.pop(key(element), True) is None
