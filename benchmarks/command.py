"""The time and the peak memory of `labunc evaluate`, as a whole process."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.budgets import Document, budget, everything, of_sources
from benchmarks.timing import Figure, interleaved, within

# A process starts with its parent's peak memory, so the command is started from a small one.
_LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run([sys.executable, "-m", "labunc", "evaluate", sys.argv[1]], stdout=subprocess.DEVNULL, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024 / 10**6)
"""


def _seconds_and_megabytes(document: Document) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "budget.json")).write_text(json.dumps(document))
        return list(map(float, subprocess.check_output([sys.executable, "-c", _LAUNCHER, file]).split()))


def measure() -> Iterator[Figure]:
    cadmium = everything(budget("cadmium"), 10**6)
    whole = interleaved({"whole": lambda: _seconds_and_megabytes(cadmium)[0]}, 9)["whole"]
    yield within("`labunc evaluate` on cadmium, whole process", whole, 1.5)
    for label, trials, limit in (("10⁷", 10**7, 300), ("10⁸", 10**8, 1200)):
        few, many = (
            _seconds_and_megabytes(everything(each, trials))[1] for each in (budget("cadmium"), of_sources(30))
        )
        measured = f"{few:.0f} MB with 5 sources, {many:.0f} MB with 30"
        yield Figure(f"Peak memory, all methods, {label} trials", measured, f"{limit} MB", max(few, many) <= limit)
