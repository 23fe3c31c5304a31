"""Turns Python's keyword arguments into the text of flags and options."""

import os
from collections.abc import Mapping, Sequence
from typing import TypeAlias

Flag: TypeAlias = str | float | bool | os.PathLike[str] | Sequence["Flag"] | None
"""A tuple is one value with commas, a list repeats its flag, and None leaves the flag out."""


def as_text(flags: Mapping[str, object]) -> dict[str, str]:
    texts: dict[str, str] = {}
    for keyword, value in flags.items():
        name = keyword.rstrip("_").replace("_", "-")
        if value is not None:
            if name in texts:
                raise TypeError(f"'{name}' is given twice, the second time as '{keyword}'.")
            texts[name] = _text(value)
    return texts


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, os.PathLike):
        return str(os.fspath(value))
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    if isinstance(value, list):
        return "\n".join(map(_text, value))
    return str(value)
