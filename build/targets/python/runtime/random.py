"""Random numbers, not for secrets."""

import random

from .errors import RangeError


def random_double() -> float:
    return random.random()


def random_int(least: int, most: int) -> int:
    if least > most:
        raise RangeError(f"{least} is above {most}")
    return random.randint(least, most)
