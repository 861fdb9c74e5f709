"""What an app adds to the menu (`LINKS` in its `menu` module) and the dashboard (`panels(user)` in its `panels`)."""

from dataclasses import dataclass, field
from typing import Any, Literal


@dataclass(frozen=True)
class Link:
    label: str
    url_name: str
    order: int
    group: Literal["main", "admin", "account"] = "main"


@dataclass(frozen=True)
class Panel:
    """A part of the dashboard: work that waits for this person, unless it only tells `news`.

    A `first_step` is a list item that is offered while something is not yet set up.
    """

    template: str
    order: int
    context: dict[str, Any] = field(default_factory=dict)
    first_step: bool = False
    news: bool = False
