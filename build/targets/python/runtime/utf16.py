"""Ball counts UTF-16 units, so its strings hold a character above U+FFFF as two surrogates."""

import re

BLANKS = (
    "\t\n\v\f\r \x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a"
    "\u2028\u2029\u202f\u205f\u3000\ufeff"
)
"""Unicode's White_Space, and the byte order mark."""

_ABOVE_16_BITS = re.compile("[\U00010000-\U0010ffff]")


def _surrogates(match: re.Match[str]) -> str:
    high, low = divmod(ord(match[0]) - 0x10000, 0x400)
    return chr(0xD800 + high) + chr(0xDC00 + low)


def to_units(string: str) -> str:
    """An ordinary string as Ball code holds it."""
    return string if string.isascii() else _ABOVE_16_BITS.sub(_surrogates, string)


def from_units(units: str, errors: str = "surrogatepass") -> str:
    """A Ball string as an ordinary one. `errors` decides what becomes of a lone surrogate."""
    if units.isascii():
        return units
    string = units.encode("utf-16-le", "surrogatepass").decode("utf-16-le", errors)
    return units if string == units else string


def well_formed(units: str) -> str:
    """An ordinary string that UTF-8 can encode: a lone surrogate becomes U+FFFD."""
    return from_units(units, "replace")
