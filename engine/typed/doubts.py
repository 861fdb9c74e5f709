"""What the reader says of text that it could read, but that may have been meant otherwise."""

from collections.abc import Callable
from dataclasses import dataclass

from engine.errors import Findings


@dataclass(frozen=True)
class Doubt:
    """`code` names the kind of doubt for a program, and `message` tells a person what was taken and what to write."""

    code: str
    message: str


Warn = Callable[[Doubt], object]


def ignore(_: Doubt) -> None:
    """Drop a doubt, where the same text is also read at a place that reports it."""


def warnings_at(findings: Findings, path: str) -> Warn:
    """Return a function that records doubts as warnings at `path`. Of each kind, as among readings, one is enough."""
    codes: set[str] = set()

    def warn(doubt: Doubt) -> None:
        if doubt.code not in codes or doubt.code == "relative_to_zero":
            findings.warn(path, doubt.message, doubt.code)
        codes.add(doubt.code)

    return warn
