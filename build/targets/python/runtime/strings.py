"""String operations where Python's own differ from Ball's."""

from typing import Any

from .casts import slice_end
from .errors import check_range
from .utf16 import BLANKS, from_units, to_units


def string_index_of(string: str, part: str, start: int) -> int:
    return string.find(part, check_range(start, 0, len(string)))


def substring(string: str, start: int, end: Any) -> str:
    return string[start : slice_end(start, end, len(string))]


def string_from_code_point(code: int) -> str:
    return chr(code) if 0 <= code <= 0xFFFF else to_units(chr(check_range(code, 0, 0x10FFFF)))


def string_code_units(string: str) -> list[int]:
    return list(map(ord, string))


def string_runes(string: str) -> list[int]:
    return list(map(ord, from_units(string)))


def to_upper_case(string: str) -> str:
    return to_units(from_units(string).upper())


def to_lower_case(string: str) -> str:
    return to_units(from_units(string).lower())


def trim_start(string: str) -> str:
    return string.lstrip(BLANKS)


def trim_end(string: str) -> str:
    return string.rstrip(BLANKS)


def split(string: str, separator: str) -> list[str]:
    return string.split(separator) if separator else list(string)


def pad_left(string: str, width: int, padding: str) -> str:
    return padding * max(width - len(string), 0) + string


def pad_right(string: str, width: int, padding: str) -> str:
    return string + padding * max(width - len(string), 0)
