"""ECMAScript regular expressions, translated into Python's dialect."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from .errors import FormatException
from .utf16 import BLANKS

_SPACES = BLANKS.replace("\x85", "")
_ESCAPE = r"\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|0[0-7]{0,2}|.)"
_CLASS_ITEM = re.compile(rf"(?P<first>{_ESCAPE}|.)(?:-(?P<last>{_ESCAPE}|.))?", re.DOTALL)
_TOKEN = re.compile(
    r"(?P<set>\[(?:\\.|[^\\\]])*\])"
    r"|\\(?:(?P<number>[1-9]\d*)|k<(?P<reference>\w+)>)"
    r"|\(\?<(?P<name>\w+)>"
    r"|(?P<group>\((?:\?(?:[:=!]|<[=!]))?)"
    r"|(?P<quantifier>(?:[*+?]|\{\d+(?:,\d*)?\})\??)"
    rf"|{_ESCAPE}|.",
    re.DOTALL | re.ASCII,
)
_SYMBOLS = {
    ".": "[^\n\r\u2028\u2029]",
    "$": r"\Z",
    r"\s": f"[{_SPACES}]",
    r"\S": f"[^{_SPACES}]",
    r"\B": r"(?!\b)",
    **{symbol: symbol for symbol in ("^", "|", ")", "[", "\\", r"\b")},
}


def _atom(written: str) -> str:
    """A character or an escape, in a form that means the same inside and outside brackets."""
    if len(written) == 1:
        return re.escape(written)
    if written[1] == "c" and len(written) == 3:
        return re.escape(chr(ord(written[2]) % 32))
    return written if len(written) > 2 or written[1] in "0bdDwWfnrtv" else re.escape(written[1])


def _character_set(written: str) -> str:
    is_negated = written.startswith("[^")
    items, has_non_space = "", False
    for item in _CLASS_ITEM.finditer(written[1 + is_negated : -1]):
        ends = [end for end in item.groups() if end is not None]
        has_non_space |= r"\S" in ends
        is_range = not any(re.fullmatch(r"\\[dDwWsS]", end) for end in ends)
        atoms = [{r"\s": _SPACES, r"\S": ""}.get(end, _atom(end)) for end in ends]
        items += ("-" if is_range else r"\-").join(atoms)
    if items and not has_non_space:
        return f"[{'^' * is_negated}{items}]"
    options = [f"[{items}]" if items else "(?!)", *[_SYMBOLS[r"\S"]] * has_non_space]
    either = f"(?:{'|'.join(options)})"
    return rf"(?:(?!{either})[\s\S])" if is_negated else either


def _translated(pattern: str) -> Iterator[str]:
    can_repeat = False
    for token in _TOKEN.finditer(pattern):
        kind, written = token.lastgroup, token[0]
        # Python would read `a++` or `(?i)` as its own extensions.
        if kind == "quantifier" and not can_repeat:
            raise re.error("nothing to repeat")
        can_repeat = kind not in ("quantifier", "group", "name")
        # A reference to a group that took no part matches nothing, rather than failing.
        if kind == "number":
            yield rf"(?({token[kind]})\{token[kind]})"
        elif kind == "reference":
            yield f"(?({token[kind]})(?P={token[kind]}))"
        elif kind == "name":
            yield f"(?P<{token[kind]}>"
        elif kind == "set":
            yield _character_set(written)
        else:
            yield written if kind else _SYMBOLS.get(written) or _atom(written)


@lru_cache(maxsize=256)
def _compiled(pattern: str) -> re.Pattern[str]:
    try:
        return re.compile("".join(_translated(pattern)), re.ASCII)
    except (re.error, OverflowError) as cause:
        raise FormatException(f"Invalid regular expression /{pattern}/: {cause}") from None


def _matches(string: str, pattern: str) -> Iterator[re.Match[str]]:
    """Unlike `finditer`, moves on by one unit after an empty match."""
    compiled, position = _compiled(pattern), 0
    while position <= len(string) and (match := compiled.search(string, position)):
        yield match
        position = match.end() + (not match[0])


def _replaced(string: str, matches: Iterator[re.Match[str]], replacement: str) -> str:
    kept, position = [], 0
    for match in matches:
        kept.append(string[position : match.start()])
        position = match.end()
    return replacement.join([*kept, string[position:]])


def regex_find(string: str, pattern: str) -> str | None:
    match = _compiled(pattern).search(string)
    return None if match is None else match[0]


def regex_find_all(string: str, pattern: str) -> list[str]:
    return [match[0] for match in _matches(string, pattern)]


def regex_replace_first(string: str, pattern: str, replacement: str) -> str:
    return _replaced(string, islice(_matches(string, pattern), 1), replacement)


def regex_replace_all(string: str, pattern: str, replacement: str) -> str:
    return _replaced(string, _matches(string, pattern), replacement)
