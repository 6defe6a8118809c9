"""Function values: Python functions whose parameters are all optional."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

_Function = TypeVar("_Function", bound=Callable[..., Any])


class _Absent:
    def __repr__(self) -> str:
        return "<default>"


ABSENT: Any = _Absent()
"""What a parameter holds when the caller left it out and its default has to be computed."""


class Cell:
    """A variable that several Python functions assign."""

    __slots__ = ("value",)

    def __init__(self, value: Any) -> None:
        self.value = value


def with_names(*names: str) -> Callable[[_Function], _Function]:
    """Records the Ball names of a closure's parameters, for calls with named arguments."""

    def record(closure: _Function) -> _Function:
        vars(closure)["_ball_names"] = names
        return closure

    return record


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_", name).lower()


def parameter_names(function: Callable[..., Any]) -> tuple[str, ...]:
    return getattr(function, "_ball_names", ())


def call_named(function: Callable[..., Any], positional: list[Any], named: dict[str, Any]) -> Any:
    if not hasattr(function, "_ball_names"):
        return function(*positional, **{snake_case(name): named[name] for name in named})
    code = function.__code__
    arguments = dict(zip(code.co_varnames[: code.co_argcount], positional))
    for name, identifier in zip(parameter_names(function), code.co_varnames):
        if name in named:
            arguments[identifier] = named[name]
    return function(**arguments)
