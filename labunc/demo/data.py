from importlib.resources import files
from typing import Any

import yaml


def load(name: str) -> dict[str, Any]:
    found: dict[str, Any] = yaml.safe_load(files("labunc.demo").joinpath(f"{name}.yaml").read_text(encoding="utf-8"))
    return found
