"""JSON that keeps ints apart from doubles, and keys in their order."""

import json
import math
import re
from typing import Any, NoReturn

from .arithmetic import wrap
from .boundary import import_value
from .errors import FormatException, UnsupportedError
from .printing import text

_LONE_SURROGATE = re.compile(
    "[\ud800-\udbff](?![\udc00-\udfff])|(?<![\ud800-\udbff])[\udc00-\udfff]"
)


def _quoted(string: str) -> str:
    literal = json.dumps(string, ensure_ascii=False)
    return _LONE_SURROGATE.sub(lambda match: f"\\u{ord(match[0]):x}", literal)


def json_encode(value: Any, path: tuple[int, ...] = ()) -> str:
    if type(value) is str:
        return _quoted(value)
    if value is None or (type(value) in (bool, int, float) and math.isfinite(value)):
        return text(value)
    if id(value) not in path:
        inner = (*path, id(value))
        if isinstance(value, list):
            return "[" + ",".join([json_encode(item, inner) for item in value]) + "]"
        if isinstance(value, dict) and all(type(name) is str for name in value):
            pairs = [f"{_quoted(name)}:{json_encode(item, inner)}" for name, item in value.items()]
            return "{" + ",".join(pairs) + "}"
    raise UnsupportedError(f"{text(value)} cannot be written as JSON")


def _whole_number(digits: str) -> int | float:
    fits = len(digits) <= 20 and wrap(int(digits)) == int(digits)
    return int(digits) if fits else float(digits)


def _refuse(word: str) -> NoReturn:
    raise ValueError(f"{word} is not JSON")


def json_decode(source: str) -> Any:
    try:
        value = json.loads(source, parse_int=_whole_number, parse_constant=_refuse)
    except ValueError as cause:
        raise FormatException(str(cause)) from None
    # Python joins escaped surrogates into one character.
    return import_value(value, "any") if "\\u" in source else value
