"""Readable messages for arguments of the wrong type."""

from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def expect(value: T, kind: type | tuple[type, ...], what: str) -> T:
    if not isinstance(value, kind):
        names = " or ".join(each.__name__ for each in (kind if isinstance(kind, tuple) else (kind,)))
        raise TypeError(f"{what} must be of type {names}, not {type(value).__name__}: {value!r}")
    return value


def expect_all(values: Iterable[T], kind: type | tuple[type, ...], what: str) -> list[T]:
    """`what` names one of them."""
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise TypeError(f"expected a list here, with {what} for each entry, not {values!r}")
    return [expect(value, kind, what) for value in values]
