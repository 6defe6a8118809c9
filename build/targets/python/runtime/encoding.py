"""UTF-8 and base64."""

import base64
import re
from typing import Any

from .casts import as_bytes
from .errors import FormatException
from .utf16 import to_units, well_formed


def utf8_encode(string: str) -> list[int]:
    return list(well_formed(string).encode())


def utf8_decode(elements: list[Any]) -> str:
    try:
        return to_units(as_bytes(elements).decode())
    except UnicodeDecodeError:
        raise FormatException("Invalid UTF-8") from None


def base64_encode(elements: list[Any]) -> str:
    return base64.b64encode(as_bytes(elements)).decode()


def base64_decode(string: str) -> list[int]:
    if len(string) % 4 != 0 or not re.fullmatch(r"[\w+/-]*={0,2}", string, re.ASCII):
        raise FormatException("Invalid base64")
    return list(base64.urlsafe_b64decode(string))
