"""Adopts an entry of the library as a draft procedure, and follows what later releases do to that entry."""

import copy
import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from engine import DocumentError
from engine.public.errors import Fault, Findings, quote, suggestion
from engine.public.procedures import check_procedure, library
from engine.public.units import pretty_unit
from labunc.accounts.models import Lab, Role, User
from labunc.accounts.permissions import require
from labunc.audit.services import record
from labunc.calibrations.library.entries import Entry
from labunc.calibrations.models import Adoption, Procedure, ScopeLine
from labunc.calibrations.procedures import drafting
from labunc.calibrations.procedures.changes import Change, Version, changes_between
from labunc.calibrations.procedures.parts import tidied
from labunc.core.decimals import admit
from labunc.core.errors import Problem, Refused
from labunc.core.transactions import writing
from labunc.equipment.models import Standard

_BARE_NUMBER = re.compile(r"[-+±0-9.,eE\s]*")


def adopt(
    actor: User,
    entry: str,
    *,
    code: str = "",
    standards: Mapping[str, Standard],
    parameters: Mapping[str, str] | None = None,
    scope: Mapping[str, str] | None = None,
    supersedes: Procedure | None = None,
    approve: bool = False,
) -> Adoption:
    """Saves a draft of the entry with the lab's answers, and with `approve` approves it too.

    `standards` has the standard of each role. `parameters` are the lab's own, and become the defaults; one that is left
    out keeps the library's. `scope` has the quantity of each accredited result, by `<test>.<result>`.
    """
    require(actor, Role.REVIEWER if approve else Role.TECHNICIAN)
    try:
        chosen = Entry(entry)
    except Fault as fault:
        raise Refused.at("entry", fault.message) from fault
    findings = Findings()
    _check_code(code, supersedes, findings)
    _check_standards(chosen, standards, findings)
    parameters, scope = parameters or {}, scope or {}
    document = _answered(chosen, parameters, scope, findings)
    problems = [Problem(each.path, each.message) for each in findings.errors]
    if faults := _faults_of(document):
        problems += list(_blamed(chosen, parameters, scope)) or [Problem("", message) for message in faults]
    if problems:
        raise Refused(problems)
    with writing():
        draft = drafting.start_draft(actor, document, code=code, standards=standards, supersedes=supersedes)
        adoption = Adoption.objects.create(
            draft=draft, entry=entry, document_text=json.dumps(chosen.document), fingerprint=library.fingerprint(entry)
        )
        record(actor, "adopted", draft, after={"library entry": entry, "fingerprint": adoption.fingerprint})
        if approve:
            drafting.approve_draft(actor, draft)
    return adoption


@writing()
def keep_as_adopted(actor: User, adoption: Adoption) -> None:
    """Saves that the lab has seen how the entry has changed, and keeps its procedure as it is."""
    require(actor, Role.REVIEWER)
    adoption.refresh_from_db()
    if adoption.needs_a_look:
        adoption.noted = library.fingerprint(adoption.entry)
        adoption.save()
        record(actor, "kept", adoption, after={"although the entry's fingerprint is now": adoption.noted})


def adoptions_in_use() -> dict[Procedure, Adoption]:
    """Returns each procedure in use that came from the library, with its latest adoption."""
    approved = (
        Adoption.objects.exclude(draft__approved_as=None).select_related("draft").order_by("draft__approved_as_id")
    )
    by_code = {adoption.draft.code: adoption for adoption in approved}
    return {each: by_code[each.code] for each in Procedure.objects.filter(code__in=by_code, retired_at=None)}


def changes_since(adoption: Adoption) -> list[Change]:
    """Returns how the library's entry differs from the one that was adopted, whatever the lab has changed."""
    if not adoption.has_changed:
        return []
    old, new = (Version("", tidied(each), {}) for each in (adoption.document, library.document(adoption.entry)))
    return changes_between(old, new)


def _check_code(code: str, supersedes: Procedure | None, findings: Findings) -> None:
    if supersedes:
        return
    if not code.strip():
        findings.error("code", "Give the procedure a code, such as CP-01.")
    elif Procedure.objects.filter(code__iexact=code.strip()).exists():
        findings.error("code", "A procedure has this code already.")


def _check_standards(entry: Entry, standards: Mapping[str, Standard], findings: Findings) -> None:
    roles = entry.design.standards
    for role in dict.fromkeys([*roles, *standards]):
        with findings.at(f"standards.{role}"):
            if role not in roles:
                raise Fault(f"The procedure has no role {quote(role)}.{suggestion(role, roles)}")
            if role not in standards:
                raise Fault("Choose the standard, or enter a new one.")
            if not entry.suits(standards[role], role):
                like = pretty_unit(roles[role].like)
                raise Fault(f"{standards[role].code} has no certificate with a range in a unit like {like}.")


def _answered(
    entry: Entry, parameters: Mapping[str, str], scope: Mapping[str, str], findings: Findings
) -> dict[str, Any]:
    """Returns the entry's document with the lab's parameters as defaults, and its quantities of the scope."""
    document, own, mark = copy.deepcopy(entry.document), entry.own_parameters, Lab.current().decimal_mark
    for name, text in parameters.items():
        with findings.at(f"parameters.{name}"):
            if name not in own:
                raise Fault(f"The lab gives no parameter {quote(name)} here.{suggestion(name, own)}")
            if text.strip() and own[name].unit.startswith("$") and _BARE_NUMBER.fullmatch(text):
                raise Fault("Write the unit too, since each calibration chooses its own.")
            if own[name].type not in ("text", "choice"):
                admit(text, mark)
            document["parameters"][name].pop("default", None)
            document["parameters"][name] |= {"default": text.strip()} if text.strip() else {}
    results = {result.key: result for result in entry.results}
    for key, quantity in scope.items():
        with findings.at(f"scope.{key}"):
            if key not in results:
                raise Fault(f"The procedure has no result {quote(key)}.{suggestion(key, results)}")
            if quantity and quantity not in (known := results[key].quantities()):
                raise Fault(
                    f"The scope has no line for {quote(quantity)} in this kind of unit.{suggestion(quantity, known)}"
                )
            if quantity:
                document["tests"][results[key].test][results[key].part][results[key].name]["scope"] = quantity
    return document


def _blamed(entry: Entry, parameters: Mapping[str, str], scope: Mapping[str, str]) -> Iterator[Problem]:
    """Yields a fault for each answer that spoils the document by itself. It often shows only where a budget uses it."""
    alone = {f"parameters.{name}": _answered(entry, {name: text}, {}, Findings()) for name, text in parameters.items()}
    alone |= {f"scope.{key}": _answered(entry, {}, {key: quantity}, Findings()) for key, quantity in scope.items()}
    for path, document in alone.items():
        if document != entry.document and (faults := _faults_of(document)):
            yield Problem(path, faults[0])


def _faults_of(document: Mapping[str, Any]) -> list[str]:
    try:
        check_procedure(document, [line.figures for line in ScopeLine.objects.all()])
    except DocumentError as error:
        return list(dict.fromkeys(each.message for each in error.errors))
    return []
