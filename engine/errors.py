"""Faults and warnings, each located by its path in the document."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from difflib import get_close_matches
from typing import Any

# The code of a fault that only follows from another, and so is not listed.
CONSEQUENCE = "consequence"


@dataclass(frozen=True)
class Issue:
    """One fault or warning. `position` is an offset in the text at `path`; `code` names a kind a program can act on."""

    path: str
    message: str
    position: int | None = None
    code: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return {key: value for key, value in asdict(self).items() if value is not None}


class DocumentError(ValueError):
    """The document cannot be evaluated; `errors` lists every fault found."""

    def __init__(self, errors: Iterable[Issue]) -> None:
        self.errors = list(dict.fromkeys(errors))
        super().__init__(self.errors)

    def __str__(self) -> str:
        return "\n".join(f"{error.path}: {error.message}" if error.path else error.message for error in self.errors)

    def to_dict(self) -> dict[str, Any]:
        return {"errors": [error.to_dict() for error in self.errors]}


class Fault(ValueError):
    """A fault raised by code that does not know where it is in the document; `key` leads on from there."""

    def __init__(self, message: str, *, key: str = "", position: int | None = None, code: str | None = None) -> None:
        super().__init__(message)
        self.message, self.key, self.position, self.code = message, key, position, code


class NotApplicable(Exception):
    """A method's assumptions do not hold for this budget; the message says why."""


@dataclass
class Findings:
    """Collects faults and warnings, so that one pass can list them all."""

    errors: list[Issue] = field(default_factory=list)
    warnings: list[Issue] = field(default_factory=list)

    def error(self, path: str, message: str) -> None:
        self.errors.append(Issue(path, message))

    def warn(self, path: str, message: str, code: str | None = None) -> None:
        self.warnings.append(Issue(path, message, code=code))

    @contextmanager
    def at(self, path: str) -> Iterator[None]:
        """Record a Fault raised in the block under `path`, and carry on after the block."""
        try:
            yield
        except Fault as fault:
            place = f"{path}.{fault.key}" if fault.key else path
            self.errors.append(Issue(place, fault.message, fault.position, fault.code))

    def stop_on_errors(self) -> None:
        if self.errors:
            raise DocumentError(error for error in self.errors if error.code != CONSEQUENCE)


@contextmanager
def under(key: str) -> Iterator[None]:
    """Place a Fault raised in the block under `key`."""
    try:
        yield
    except Fault as fault:
        fault.key = f"{key}.{fault.key}" if fault.key else key
        raise


def quote(text: object) -> str:
    """A user's text in a message, cut short if it is long."""
    text = str(text)
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"


def suggestion(word: object, known: Iterable[str]) -> str:
    """A sentence that offers the known word nearest to `word`, or nothing."""
    by_lower_case = {name.lower(): name for name in known}
    near = get_close_matches(str(word)[:60].lower(), by_lower_case, n=1)
    return f" Did you mean {quote(by_lower_case[near[0]])}?" if near else ""
