"""A budget document as YAML or JSON text."""

import json
import re
from collections.abc import Mapping
from typing import Any

import yaml

DECIMAL = re.compile(r"-?(0|[1-9][0-9]*)\.[0-9]+")
WHOLE = re.compile(r"0|-?[1-9][0-9]*")
# Reading tidies these away, so they are written as escapes.
UNSEEN = re.compile("[\x85\xa0\u200b-\u200f\u2028-\u202e\u2060\ufeff]")


class Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.ScalarNode:
        """Numbers that were kept as text are written bare, as they were typed."""
        tag = "float" if DECIMAL.fullmatch(text) else "int" if WHOLE.fullmatch(text) else "str"
        style = "|" if "\n" in text else None
        if UNSEEN.search(text):
            style = '"'
        return self.represent_scalar(f"tag:yaml.org,2002:{tag}", text, style)

    def represent_items(self, items: list[Any]) -> yaml.SequenceNode:
        """Equations and sources get a line each; readings share one."""
        short = all(not isinstance(item, dict | list) and "=" not in str(item) for item in items)
        return self.represent_sequence("tag:yaml.org,2002:seq", items, flow_style=short)


Dumper.add_representer(str, Dumper.represent_text)
Dumper.add_representer(list, Dumper.represent_items)


def to_yaml(document: Mapping[str, Any]) -> str:
    return yaml.dump(dict(document), Dumper=Dumper, sort_keys=False, allow_unicode=True, width=120)


def to_json(document: Mapping[str, Any]) -> str:
    text = json.dumps(document, ensure_ascii=False, indent=2, allow_nan=False)
    return UNSEEN.sub(lambda found: f"\\u{ord(found[0]):04x}", text) + "\n"
