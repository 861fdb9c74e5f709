"""The body of a result's page. It finds its way by the query string: ``view``, ``output``, ``point`` and ``stage``."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from django.http import Http404
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from labunc.reports.blocks import Section, Symbol, Text
from labunc.reports.content.outline import Outline
from labunc.reports.content.provenance import provenance
from labunc.reports.numbers import Numbers
from labunc.reports.record import Record

_VIEWS = {"result": "Result", "inputs": "Model and inputs", "working": "Working"}


@dataclass(frozen=True)
class _Choice:
    label: Text
    href: str
    current: bool


def _point(record: Record, query: Mapping[str, Any]) -> int | None:
    if not query.get("point"):
        return None
    numbered = {str(index + 1): index for index in range(len(record.result.get("points") or []))}
    return numbered[_chosen(query, "point", list(numbered))]


def _chosen(query: Mapping[str, Any], key: str, known: list[str]) -> str:
    """What the query asks for, or else the first."""
    chosen: str = query.get(key) or known[0]
    if chosen not in known:
        raise Http404(f"This result has no such {key}.")
    return chosen


def pdf_options(record: Record, query: Mapping[str, Any]) -> dict[str, Any]:
    """The arguments for ``report_pdf`` that the page's links to the PDF carry."""
    return {"annex": query.get("annex") in ("1", "true"), "point": _point(record, query)}


def result_body(record: Record, query: Mapping[str, Any], *, pdf_url: str = "") -> SafeString:
    outline = Outline(record.document, record.result, Numbers(record.decimal_mark), _point(record, query))
    subjects = {subject.name: subject for subject in outline.subjects}
    view, output = _chosen(query, "view", list(_VIEWS)), _chosen(query, "output", list(subjects))
    here = {key: query.get(key) for key in ("view", "output", "point", "stage")}

    def href(**changes: object) -> str:
        return "?" + urlencode({key: value for key, value in (here | changes).items() if value})

    def choices(key: str, labels: Mapping[str, Text], chosen: str, **changes: object) -> list[_Choice]:
        return [_Choice(label, href(**{key: name}, **changes), name == chosen) for name, label in labels.items()]

    context: dict[str, Any] = {
        "decimal_mark": record.decimal_mark,
        "outline": outline,
        "summary": outline.summary().blocks,
        "views": choices("view", _VIEWS, view, stage=None),
        "pdf_url": pdf_url,
    }
    if len(subjects) > 1 and view != "inputs":
        context["outputs"] = choices("output", {name: Symbol(name) for name in subjects}, output)
    if outline.point is not None:
        number = outline.point + 1
        context["point"] = {
            "number": number,
            "all": href(point=None),
            "previous": href(point=number - 1) if number > 1 else "",
            "next": href(point=number + 1) if number < outline.point_count else "",
        }
    shown: list[Section]
    if view == "working":
        stages = {section.key: section for section in outline.working(subjects[output])}
        # A stage that another output or point has, and this one lacks, is no reason to lose the page.
        stage = query["stage"] if query.get("stage") in stages else next(iter(stages), "")
        context["stages"] = choices("stage", {key: section.title for key, section in stages.items()}, stage)
        shown = [stages[stage]] if stages else []
    elif view == "inputs":
        shown = outline.basis()
    else:
        shown = [*outline.findings(subjects[output]), *outline.remarks(), provenance(record, outline)]
    return render_to_string("reports/result.html", {**context, "shown": shown})
