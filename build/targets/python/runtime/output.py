"""Writing lines to `sys.stdout` and `sys.stderr`, which a program's launcher sets to UTF-8."""

import sys

from .utf16 import well_formed


def print_(line: str) -> None:
    sys.stdout.write((line if line.isascii() else well_formed(line)) + "\n")


def print_error(line: str) -> None:
    # Both may lead to one file, where the lines must keep their order.
    sys.stdout.flush()
    sys.stderr.write(well_formed(line) + "\n")
