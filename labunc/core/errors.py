"""How a service says no. Lack of permission is Django's own `PermissionDenied`."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol, Self


class Located(Protocol):
    @property
    def path(self) -> str: ...
    @property
    def message(self) -> str: ...


@dataclass(frozen=True)
class Problem:
    """One fault of the input. `path` names its field, and is empty if the fault is in no single field."""

    path: str
    message: str

    def __str__(self) -> str:
        return f"{self.path}: {self.message}" if self.path else self.message


class Refused(Exception):
    """The input is at fault (HTTP 400). Takes problems, or the engine's issues."""

    def __init__(self, errors: Iterable[Located]) -> None:
        self.errors = [Problem(error.path, error.message) for error in errors]
        super().__init__(self.errors)

    @classmethod
    def at(cls, path: str, message: str) -> Self:
        return cls([Problem(path, message)])

    def __str__(self) -> str:
        return "; ".join(map(str, self.errors))


class Conflict(Exception):
    """The record is not in a state that allows this (HTTP 409)."""


class Stale(Conflict):
    """The record has changed since the caller read it (HTTP 412)."""
