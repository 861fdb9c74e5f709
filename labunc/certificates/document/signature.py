from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True, kw_only=True)
class Signature:
    """What signing adds to the content. `time` is in the lab's zone."""

    number: str
    name: str
    meaning: str
    time: datetime
    public_url: str
    self_signed: bool
