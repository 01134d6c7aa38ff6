"""Share a group of flags between commands, which typer has no way of doing."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any

Command = Callable[..., None]


def flag_group(name: str, build: Callable[..., Any]) -> Callable[[Command], Command]:
    """A decorator: the command's parameter `name` gives way to the parameters of `build`.

    The command then receives what `build` returns. It may declare one of the flags itself, to
    give it another meaning; `build` gets its default for that one.
    """

    def decorate(command: Command) -> Command:
        own = inspect.signature(command, eval_str=True).parameters
        flags = {
            flag: parameter
            for flag, parameter in inspect.signature(build).parameters.items()
            if flag not in own
        }

        @wraps(command)
        def run(**arguments: Any) -> None:
            built = build(**{flag: arguments.pop(flag) for flag in flags})
            command(**arguments, **{name: built})

        parameters = [
            parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY)
            for each in own.values()
            for parameter in (flags.values() if each.name == name else [each])
        ]
        run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
        return run

    return decorate
