"""Where in a draft each part of its resolved document came from."""

from dataclasses import dataclass, field, replace

from engine import Issue


@dataclass
class Origins:
    """Paths are the document's. A part that is not listed stands in the draft where it stands in the document."""

    moved: dict[str, str] = field(default_factory=dict)
    # Parts that the draft does not show: the place that answers for each, and the words that lead its messages.
    brought_in: dict[str, tuple[str, str]] = field(default_factory=dict)
    rewritten: set[str] = field(default_factory=set)

    def locate(self, issue: Issue) -> Issue:
        keys = issue.path.split(".")
        if keys[0] == "points" and len(keys) > 3 and keys[2] in ("inputs", "model"):
            inner = self.locate(replace(issue, path=".".join(keys[2:])))
            return replace(inner, path=f"points.{keys[1]}.{inner.path}")
        for length in range(len(keys), 0, -1):
            part = ".".join(keys[:length])
            if part in self.moved:
                return replace(issue, path=".".join([self.moved[part], *keys[length:]]))
            if part in self.brought_in:
                path, lead = self.brought_in[part]
                return Issue(path, lead + issue.message, code=issue.code)
        return replace(issue, position=None) if issue.path in self.rewritten else issue
