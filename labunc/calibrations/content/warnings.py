"""The warnings of a calibration, gathered so that a reviewer can read them all."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from engine.result import Remark
from labunc.calibrations.changes import grouped
from labunc.calibrations.content.format import Content

# Warnings that differ only in their figures are listed one by one up to this many, and as one beyond.
MOST_APART = 3
_FIGURE = re.compile(r"(?<![\w.])[-−]?[0-9]+(?:\.[0-9]+)?(?:e[-−]?[0-9]+)?")


class Case(NamedTuple):
    stage: str
    point: int
    text: str


def all_warnings(content: Content) -> list[str]:
    """Those about the whole, and the points' with where they occur."""
    alike: dict[str, list[Case]] = {}
    for results in content["results"]:
        for row in results["rows"]:
            for text in (each["message"] for each in (*row["doubts"], *row["warnings"])):
                alike.setdefault(_FIGURE.sub("#", text), []).append(Case(results["label"].lower(), row["point"], text))
    rows = sum(len(results["rows"]) for results in content["results"])
    general = [each["message"] for each in content["warnings"]]
    return [*general, *(line for cases in alike.values() for line in _lines(cases, rows))]


def located_warnings(content: Content) -> list[Remark]:
    """For a program: each one singly, and a point's at the path of its readings."""
    found = [("", each) for each in content["warnings"]]
    for results in content["results"]:
        for row in results["rows"]:
            path = f"points.{row['point'] - 1}.{results['stage']}"
            found += ((path, each) for each in (*row["doubts"], *row["warnings"]))
    return [Remark(path=path, message=each["message"], code=each["code"]) for path, each in found]


def _lines(cases: Sequence[Case], rows: int) -> Iterator[str]:
    texts = list(dict.fromkeys(case.text for case in cases))
    if len(texts) > MOST_APART:
        yield f"{_where(cases, rows)}: {_spanning(texts)}"
    else:
        for text in texts:
            yield f"{_where([case for case in cases if case.text == text], rows)}: {text}"


def _where(cases: Sequence[Case], rows: int) -> str:
    places = list(dict.fromkeys((case.stage, case.point) for case in cases))
    if len(places) == rows > 1:
        return "Every point"
    return "; ".join(f"{points} {stage}" for stage, points in grouped(places).items()).capitalize()


def _spanning(texts: Sequence[str]) -> str:
    """The texts as one, with the least and the greatest of each figure that varies. The worst is one of the two."""
    columns = zip(*map(_FIGURE.findall, texts), strict=True)

    def span(_: re.Match[str]) -> str:
        figures = sorted(next(columns), key=lambda figure: float(figure.replace("−", "-")))
        return " to ".join(dict.fromkeys([figures[0], figures[-1]]))

    return _FIGURE.sub(span, texts[0])
