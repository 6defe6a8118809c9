"""The process: its input, environment, arguments and end."""

import os
import sys
from typing import NoReturn

from .utf16 import to_units, well_formed


def read_line() -> str:
    sys.stdout.flush()
    line = sys.stdin.readline() if sys.stdin else ""
    return to_units(line.removesuffix("\n").removesuffix("\r"))


def environment_variable(name: str) -> str:
    return to_units(os.environ.get(well_formed(name), ""))


def program_arguments() -> list[str]:
    return [to_units(argument) for argument in sys.argv[1:]]


def exit_(status: int) -> NoReturn:
    sys.stdout.flush()
    sys.stderr.flush()
    # SystemExit would run `finally` blocks on its way out.
    os._exit(status & 255)
