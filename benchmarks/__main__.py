"""`python -m benchmarks [SUITE…]` prints the table of docs/speed.md."""

import sys
from importlib import import_module

SUITES = ("peers", "scaling", "command", "pages", "lists")

if unknown := set(sys.argv[1:]) - set(SUITES):
    sys.exit(f"There is no suite {unknown.pop()}; the suites are {', '.join(SUITES)}.")
print("| what | measured | target | met |\n|---|---|---|---|")
for suite in sys.argv[1:] or SUITES:
    for figure in import_module(f"benchmarks.{suite}").measure():
        print(
            f"| {figure.what} | {figure.measured} | {figure.target} | {'yes' if figure.met else '**no**'} |", flush=True
        )
