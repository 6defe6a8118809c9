"""Files and directories."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .casts import as_bytes
from .errors import FileSystemException
from .utf16 import to_units, well_formed


@contextmanager
def _accessing(path: str) -> Iterator[str]:
    """Gives the path as the system wants it, and turns a failure into Ball's exception."""
    try:
        yield well_formed(path)
    except (OSError, ValueError) as cause:
        raise FileSystemException(to_units(str(cause))) from cause


def _read(path: str) -> bytes:
    with _accessing(path) as native, open(native, "rb") as file:
        return file.read()


def _write(path: str, mode: str, content: bytes) -> None:
    with _accessing(path) as native, open(native, mode) as file:
        file.write(content)


def file_read(path: str) -> str:
    return to_units(_read(path).decode(errors="replace"))


def file_read_bytes(path: str) -> list[int]:
    return list(_read(path))


def file_write(path: str, content: str) -> None:
    _write(path, "wb", well_formed(content).encode())


def file_write_bytes(path: str, elements: list[Any]) -> None:
    _write(path, "wb", as_bytes(elements))


def file_append(path: str, content: str) -> None:
    _write(path, "ab", well_formed(content).encode())


def file_exists(path: str) -> bool:
    return os.path.exists(well_formed(path)) and not directory_exists(path)


def file_delete(path: str) -> None:
    with _accessing(path) as native:
        os.unlink(native)


def directory_list(path: str) -> list[str]:
    with _accessing(path) as native:
        return sorted(f"{path}/{to_units(name)}" for name in os.listdir(native))


def directory_create(path: str) -> None:
    with _accessing(path) as native:
        os.makedirs(native, exist_ok=True)


def directory_exists(path: str) -> bool:
    return os.path.isdir(well_formed(path))
