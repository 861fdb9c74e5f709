"""Worked examples to start a budget from. Each is a file in `documents`, numbered by its place in the gallery."""

from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import yaml

from labunc.budgets.drafts.shape import Draft


@dataclass(frozen=True)
class Example:
    """`sub_budgets` holds the document behind each input of `budget` that is another budget's result."""

    slug: str
    subject: str
    origin: str
    shows: str
    budget: Draft
    sub_budgets: dict[str, Draft] = field(default_factory=dict)


@cache
def examples() -> dict[str, Example]:
    found = {}
    for path in sorted(Path(__file__).with_name("documents").glob("*.yaml")):
        slug = path.stem.partition("-")[2]
        # This loader leaves every number as the text that is in the file.
        found[slug] = Example(slug, **yaml.load(path.read_bytes(), yaml.BaseLoader))
    return found
