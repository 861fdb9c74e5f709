"""A path in a draft, in words."""

from labunc.budgets.drafts.compare import LISTED, NAMED, label
from labunc.budgets.drafts.shape import Draft


def place(draft: Draft, path: str) -> str:
    """`inputs.m.sources.0.s` is `Input m, source “Repeatability”, standard deviation s`."""
    part, *keys = path.split(".")
    if not keys or part not in NAMED | LISTED:
        words = ", ".join(map(label, [part, *keys]))
        return words[:1].upper() + words[1:]
    name, *keys = keys
    if part in LISTED:
        subject = f"{LISTED[part]} {int(name) + 1 if name.isdecimal() else name}"
        inner = ".".join(keys)
        is_path = len(keys) > 1 and keys[0] in NAMED | LISTED
        return ", ".join(filter(None, [subject, place(draft, inner) if is_path else inner]))
    found = [f"{NAMED[part]} {name}"]
    if len(keys) > 1 and keys[0] == "sources" and keys[1].isdecimal():
        sources, at = draft.get(part, {}).get(name, {}).get("sources", []), int(keys[1])
        source = sources[at].get("name") if at < len(sources) else None
        found.append(f"source “{source}”" if source else f"source {at + 1}")
        keys = keys[2:]
    return ", ".join([*found, *(f"no. {int(key) + 1}" if key.isdecimal() else label(key) for key in keys)])
