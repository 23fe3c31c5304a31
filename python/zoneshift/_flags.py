"""Turns Python's keyword arguments into the text of flags and options."""

import os
from collections.abc import Mapping, Sequence
from numbers import Number
from typing import TypeAlias

Flag: TypeAlias = str | float | bool | os.PathLike[str] | Sequence["Flag"] | None
"""A tuple or a list of numbers is one value with commas, any other list repeats its flag, and None leaves it out."""


def as_text(flags: Mapping[str, object]) -> dict[str, str]:
    texts: dict[str, str] = {}
    for keyword, value in flags.items():
        name = keyword.rstrip("_").replace("_", "-")
        if value is not None:
            if name in texts:
                raise TypeError(f"'{name}' is given twice, the second time as '{keyword}'.")
            texts[name] = _text(name, value)
    return texts


def plain(value: object) -> object:
    """Python's own number or list for NumPy's, such as the bounds that GeoPandas gives."""
    return value.tolist() if type(value).__module__ == "numpy" and hasattr(value, "tolist") else value


def _text(name: str, given: object) -> str:
    value = plain(given)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Number):
        return str(value)
    if isinstance(value, str | os.PathLike):
        text: str = os.fspath(value)
        return os.path.expanduser(text) if text.startswith("~/") else text
    if isinstance(value, tuple | list):
        is_one = isinstance(value, tuple) or all(isinstance(part, Number) for part in value)
        return (" then " if name == "via" else "," if is_one else "\n").join(_text(name, part) for part in value)
    raise TypeError(f"'{name}' is a {type(value).__name__}. Give text, a number, a path, or a tuple or list of those.")
