"""Timestamps as ISO 8601 text."""

import re
from datetime import datetime, timedelta

from .errors import FormatException, check_range

# The calendar repeats every 400 years, which extends `datetime` beyond the years 1 to 9999.
_CYCLE_MILLISECONDS = 146_097 * 86_400_000
_EPOCH = datetime(1970, 1, 1)
_MILLISECOND = timedelta(milliseconds=1)
_TIMESTAMP = re.compile(
    r"(\d{4})-(\d\d)-(\d\d)"
    r"(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:Z|([+-])(\d\d):?(\d\d))?)?",
    re.ASCII,
)


def format_timestamp(milliseconds: int) -> str:
    check_range(milliseconds, -864 * 10**13, 864 * 10**13)
    cycles, rest = divmod(milliseconds, _CYCLE_MILLISECONDS)
    moment = _EPOCH + rest * _MILLISECOND
    year = moment.year + 400 * cycles
    year_text = f"{year:04}" if 0 <= year <= 9999 else f"{year:+07}"
    return f"{year_text}{moment.isoformat(timespec='milliseconds')[4:]}Z"


def parse_timestamp(source: str) -> int:
    match = _TIMESTAMP.fullmatch(source)
    if match is None:
        raise FormatException(f"Invalid date format: {source}")
    year, month, day, hour, minute, second = map(int, match.groups("0")[:6])
    fraction, sign, offset_hours, offset_minutes = match.groups("0")[6:]
    offset = (int(offset_hours) * 60 + int(offset_minutes)) * (-1 if sign == "-" else 1)
    # A part that is too large carries into the next, as the 13th month does into the year.
    cycles, months = divmod((year - 2000) * 12 + month - 1, 400 * 12)
    moment = datetime(2000 + months // 12, months % 12 + 1, 1) + timedelta(
        days=day - 1, hours=hour, minutes=minute - offset, seconds=second
    )
    milliseconds = int(fraction[:3].ljust(3, "0"))
    return (moment - _EPOCH) // _MILLISECOND + cycles * _CYCLE_MILLISECONDS + milliseconds
