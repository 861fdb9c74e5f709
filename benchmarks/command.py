"""The time and the peak memory of `labunc evaluate`, as a whole process."""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.budgets import Document, budget, everything, of_sources
from benchmarks.timing import Figure, interleaved, seconds, within


def _peak_megabytes(document: Document) -> float:
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "budget.json")).write_text(json.dumps(document))
        process = subprocess.Popen([sys.executable, "-m", "labunc", "evaluate", file], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError("labunc evaluate failed")
    return usage.ru_maxrss * 1024 / 10**6


def measure() -> Iterator[Figure]:
    cadmium = everything(budget("cadmium"), 10**6)
    whole = interleaved({"whole": lambda: seconds(lambda: _peak_megabytes(cadmium))}, 9)["whole"]
    yield within("`labunc evaluate` on cadmium, whole process", whole, 1.5)
    for label, trials, limit in (("10⁷", 10**7, 300), ("10⁸", 10**8, 1200)):
        few, many = (_peak_megabytes(everything(each, trials)) for each in (budget("cadmium"), of_sources(30)))
        measured = f"{few:.0f} MB with 5 sources, {many:.0f} MB with 30"
        yield Figure(f"Peak memory, all methods, {label} trials", measured, f"{limit} MB", max(few, many) <= limit)
