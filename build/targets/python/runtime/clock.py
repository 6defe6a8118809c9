"""The time of day, and waiting."""

import sys
import time


def now_microseconds() -> int:
    return time.time_ns() // 1000


def sleep(milliseconds: int) -> None:
    sys.stdout.flush()
    time.sleep(max(milliseconds, 0) / 1000)
