"""What the validation report says."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from engine.public.figures import METHOD_NAMES
from labunc.reports.blocks import (
    Badge,
    Block,
    Chapter,
    Code,
    Column,
    Data,
    Facts,
    Notice,
    Paragraph,
    Prose,
    Section,
    Table,
    Text,
)
from labunc.reports.numbers import MISSING, Numbers

_GROUPS = {
    "core": "The GUM and Monte Carlo",
    "methods": "Further methods, curves, ranges and conformity",
    "edge": "Pitfalls, and budgets that must be refused",
    "procedures": "The library's procedures against their guides and pitfalls",
    "examples": "The example of each procedure in the library",
}
_SOURCES = {"published": "Published", "recalled": "Recalled", "computed": "Computed", "specified": "Specified"}
_WORDS = {
    **METHOD_NAMES,
    "eupl": "Propagation law",
    "kurtosis": "Kurtosis",
    "dof": "degrees of freedom",
    "delta": "δ",
    "tur": "test uncertainty ratio",
    **{name: name for name in ("U_A", "U_B", "d_low", "d_high")},
}
_ENDS = re.compile(r"(symmetric|shortest|acceptance)\.([01])$")
_LONGEST_TEXT = 90
_SCOPE = (
    "Each reference case is a budget or a calibration with the figures that it must give. All were evaluated on this"
    " installation, by the code that evaluates the laboratory's own. A published figure is printed in the case's"
    " origin. A recalled one is a guide's published figure as a language model recalled it, without the text at hand,"
    " and was then confirmed by computation: check it against the guide. A"
    " computed one was worked out from the same inputs with other software or a closed form. A specified"
    " behaviour is a warning, a refusal or the like. A figure holds if it lies within its tolerance, which for"
    " Monte Carlo allows for sampling error."
)
_LIMITS = (
    "This covers the calculations. It does not show that a laboratory's own models and inputs are right, or that a"
    " procedure of the library meets its guide. Repeat it"
    " after each upgrade and on each computer that evaluates budgets."
)


def _verdict(holds: bool) -> Badge:
    return Badge("Holds", "success") if holds else Badge("Misses", "error")


def _title(case: Data) -> str:
    return str(case["title"] or case["name"])


def _groups(findings: Data) -> dict[str, list[Data]]:
    keys = dict.fromkeys([*_GROUPS, *(case["group"] for case in findings["cases"])])
    groups = {_GROUPS.get(key, key): [case for case in findings["cases"] if case["group"] == key] for key in keys}
    return {title: cases for title, cases in groups.items() if cases}


def conclusion(findings: Data) -> Notice:
    cases = findings["cases"]
    missed = [case["name"] for case in cases if not case["holds"]]
    if not cases:
        return Notice("error", "Failed.", "This installation has lost its reference cases. Install labunc again.")
    if findings["holds"]:
        checks = sum(len(case["checks"]) for case in cases)
        return Notice("success", "Passed.", f"All {len(cases)} reference cases hold, in all {checks} checks.")
    advice = "Do not rely on this installation's results until the cause is found."
    return Notice("error", "Failed.", f"{len(missed)} of {len(cases)} reference cases miss. {advice}")


def _tally(cases: Sequence[Data]) -> list[Text]:
    checks = [check for case in cases for check in case["checks"]]
    sources = Counter(check["source"] for check in checks)
    counts = (len(cases), *(sources[source] for source in _SOURCES))
    return [*map(str, counts), str(sum(not case["holds"] for case in cases))]


def _doubtful_records(findings: Data) -> list[Block]:
    """They have no bearing on the verdict, which is about the installed version."""
    if not (records := findings.get("doubtful_records")):
        return []
    title = f"Review {len(records)} issued certificate{'s' * (len(records) > 1)}."
    advice = "Amend a certificate whose customer relies on its DCC."
    rows = [[record["record"], record["reason"]] for record in records]
    return [Notice("warning", title, advice), Table([Column("Record", "name"), Column("Reason")], rows)]


def overview(findings: Data) -> list[Section]:
    heads = ("Cases", *_SOURCES.values(), "Cases that miss")
    table = Table(
        [Column("Group", "name"), *(Column(head, "num") for head in heads)],
        [[title, *_tally(cases)] for title, cases in _groups(findings).items()],
        [["All", *_tally(findings["cases"])]],
    )
    installation = Facts(
        [
            ("Software", ", ".join(f"{name} {version}" for name, version in findings["versions"].items())),
            ("Platform", findings["platform"]),
            ("Computer", findings["computer"]),
            ("SHA-256 of the cases", Code(findings["cases_hash"])),
        ]
    )
    return [
        Section("outcome", "Outcome", [conclusion(findings), table, *_doubtful_records(findings)]),
        Section("installation", "Installation", [installation]),
        Section("scope", "What was checked", [Paragraph(_SCOPE), Paragraph(_LIMITS)]),
    ]


def misses(findings: Data, numbers: Numbers) -> list[Section]:
    blocks = [block for case in findings["cases"] if not case["holds"] for block in _case(case, numbers, missed=True)]
    return [Section("misses", "Figures that miss", blocks)] if blocks else []


def cases(findings: Data, numbers: Numbers) -> list[Section]:
    return [
        Section(f"group-{index}", title, [block for case in found for block in _case(case, numbers)], folded=True)
        for index, (title, found) in enumerate(_groups(findings).items(), 1)
    ]


def digest(findings: Data, numbers: Numbers, *, verbose: bool) -> list[Chapter]:
    """For a terminal, which is read from the bottom."""
    outcome, installation, _ = overview(findings)
    listed = cases(findings, numbers) if verbose else []
    return [Chapter("", [*listed, *misses(findings, numbers), installation, outcome])]


def _case(case: Data, numbers: Numbers, *, missed: bool = False) -> list[Block]:
    caption = (_title(case), " ", Code(f"({case['name']})") if case["title"] else "")
    if case["error"]:
        return [Notice("error", (caption, " could not be run."), case["error"])]
    columns = [
        Column("Figure", "name"),
        Column("Reference"),
        Column("Expected", "value"),
        Column("Obtained", "value"),
        Column("Tolerance", "value"),
        Column("Verdict"),
    ]
    rows = [
        [
            _figure_name(check["at"]),
            _SOURCES[check["source"]],
            *_figures(check, numbers),
            _verdict(check["holds"]),
        ]
        for check in case["checks"]
        if not (missed and check["holds"])
    ]
    origin = "" if case["origin"] == case["title"] else f"Origin: {case['origin']}"
    style = "checks worded" if any(check["relation"] == "mentions" for check in case["checks"]) else "checks"
    return [Table(columns, rows, caption=caption, note=origin, style=style)]


def _figure_name(path: str) -> Prose:
    """``outputs.T.gum.budget.3.u`` in words. Rows and points count from 1; a curve's coefficients by their power."""
    path = _ENDS.sub(lambda end: f"{end[1]}.{('low', 'high')[int(end[2])]} end", path)
    words: list[str] = []
    keys = path.split(".")
    for before, key in zip(["", *keys], keys, strict=False):
        if key.isdigit():
            number = int(key) + (keys[0] != "curves")
            words[-1] = f"{words[-1].removesuffix('s')} {'row ' * (before == 'budget')}{number}"
        elif before in ("outputs", "curves"):
            words[-1] = key if before == "outputs" else f"curve {key}"
        elif before == "tests":
            words[-1] = key.replace("_", " ")
        elif key == "figures":
            continue
        elif keys[0] == "tests" and (before.isdigit() or before == "figures"):
            words.append(key)
        elif key == before == "kurtosis":
            words.append("η")
        else:
            words.append(_WORDS.get(key, key.replace("_", " ")))
    return Prose(", ".join(words))


def _figures(check: Data, numbers: Numbers) -> list[Text]:
    """The obtained figure is shown a digit further than the tolerance reaches."""
    expected, obtained, tolerance = check["expected"], check["obtained"], check["tolerance"]
    if check["relation"] == "mentions":
        return [f"mentions “{expected}”", _words(obtained, numbers, around=expected), MISSING]
    if check["at"].endswith(".dof") and expected is None:
        return ["∞", numbers.dof(obtained) if obtained is None or _is_number(obtained) else str(obtained), "exact"]
    if tolerance is None:
        return [_words(expected, numbers), _words(obtained, numbers), "exact"]
    shown = numbers.like(obtained, tolerance, 2) if _is_number(obtained) else _words(obtained, numbers)
    return [numbers.plain(expected, 15), shown, numbers.plain(tolerance)]


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def _words(value: Any, numbers: Numbers, around: Any = "") -> str:
    """Of a long text, the part around what it was expected to mention."""
    if _is_number(value):
        return numbers.plain(value, 15)
    if value is None or isinstance(value, bool):
        return {None: "none", True: "yes", False: "no"}[value]
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    if len(text) <= _LONGEST_TEXT:
        return text
    start = max(0, text.lower().find(str(around).lower()) - _LONGEST_TEXT // 3)
    return f"{'…' * bool(start)}{text[start : start + _LONGEST_TEXT]}…"
