"""How a file is refused."""

from engine.public.errors import DocumentError, Issue, quote


class DecimalMarkNeeded(DocumentError):
    """The file can be read once someone says which decimal mark it uses."""

    @classmethod
    def because(cls, message: str) -> "DecimalMarkNeeded":
        return cls([Issue("decimal", message)])


class CounterMarkNeeded(DecimalMarkNeeded):
    """The mark in question is an instrument's, so the lab's own decimal mark says nothing about it."""


def refusal(message: str, path: str = "") -> DocumentError:
    return DocumentError([Issue(path, message)])


def quoted(text: object) -> str:
    """Users' text inside a message, on one line."""
    return quote(" ".join(str(text)[:200].split()))
