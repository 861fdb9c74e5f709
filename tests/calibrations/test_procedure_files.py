"""A procedure goes out and comes in as one file, by page and by API."""

import json

import pytest
import yaml
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from engine import library
from labunc.calibrations.models import Procedure, ProcedureDraft
from labunc.calibrations.procedures import drafting
from labunc.calibrations.procedures.changes import Version, changes_between

JSON = "application/json"
IMPORT = "/procedures/import/"


def upload(client, content, name="procedure.yaml", **more):
    return client.post(IMPORT, {"file": SimpleUploadedFile(name, content), **more})


@pytest.mark.once
@pytest.mark.parametrize("file_format", ["yaml", "json"])
def test_every_library_procedure_comes_back_as_it_went_out(lab, technician, client_for, file_format):
    client = client_for(technician)
    for name in library.names():
        draft = drafting.start_draft(technician, library.document(name))
        file = client.get(reverse("calibrations:export-draft", args=[draft.pk, file_format])).getvalue()
        assert upload(client, file, f"p.{file_format}").status_code == 302
        imported = ProcedureDraft.objects.latest("id")
        assert imported != draft
        assert changes_between(drafting.version_of(draft), drafting.version_of(imported)) == []


def test_a_file_can_replace_a_procedure_and_keeps_its_code_and_standards(procedure, reviewer, client_for):
    client = client_for(reviewer)
    file = client.get(reverse("calibrations:export-procedure", args=[procedure.pk, "yaml"])).getvalue()
    upload(client, file.replace(b"Pressure gauges", b"Manometers"), supersedes=procedure.pk)
    new = drafting.approve_draft(reviewer, ProcedureDraft.objects.get())
    [change] = changes_between(drafting.version_of(procedure), drafting.version_of(new))
    assert (str(new), change.what, change.after) == ("CP-01 version 2", "Title", "Manometers")


@pytest.mark.once
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("model: [y = x]", "This is a budget"),
        ("procedure: balance", "This is the record of a calibration"),
        ("- 1\n- 2", "This is not a procedure"),
        ("title: A\ntitle: B", "duplicate key"),
        (json.dumps({"title": "A\0"}), "title: This text holds a control character"),
        ("tests: [a, b]", "tests: This must be a set of names"),
        ("tests: {a: {columns: {x: 3}}}", "tests.a.columns.x: This must be a set of keys"),
        (json.dumps({"tests": {f"t{n}": {} for n in range(31)}}), "There are 31 tests; the limit is 30"),
    ],
)
def test_what_cannot_be_a_draft_is_refused_with_its_text_kept(lab, technician, client_for, text, words):
    answer = client_for(technician).post(IMPORT, {"text": text})
    assert answer.status_code == 400 and words in answer.text
    assert answer.context["form"]["text"].value() == text and not ProcedureDraft.objects.exists()


def test_a_program_exports_a_procedure_and_approves_its_next_version(procedure, reviewer, viewer, api_for):
    address = f"/api/v1/procedures/{procedure.pk}/"
    document = json.loads(api_for(viewer).get(f"{address}procedure.json").getvalue())
    assert yaml.safe_load(api_for(viewer).get(f"{address}procedure.yaml").getvalue())["title"] == document["title"]
    api = api_for(reviewer)
    body = {"document": document, "standards": api.get(address).json()["standards"], "replaces": procedure.pk}
    answer = api.post("/api/v1/procedures/", body, JSON)
    assert answer.status_code == 201, answer.json()
    assert [answer.json()[key] for key in ("code", "version", "revision")] == ["CP-01", 2, 0]
    assert json.loads(api.get(f"{answer['Location']}procedure.json").getvalue()) == document


def test_a_fault_has_its_path_in_the_request(lab, reviewer, technician, api_for, make_standard):
    document, standards = library.document("calliper"), {"blocks": make_standard().pk}
    thousand = library.document("calliper")
    thousand["tests"]["inside"]["rows"] = [{"length": "1,000"}]
    for body, path in [
        ({"document": document, "standards": standards}, "code"),
        ({"document": document, "code": "C"}, "standards.blocks"),
        ({"document": document, "code": "C", "standards": {"blocks": 999}}, "standards.blocks"),
        (
            {"document": document, "code": "C", "standards": standards | {"other": standards["blocks"]}},
            "standards.other",
        ),
        ({"document": document, "code": "C", "standards": standards, "title": "T"}, "title"),
        ({"document": document | {"rule": "lax"}, "code": "C", "standards": standards}, "document.rule"),
        ({"document": thousand, "code": "C", "standards": standards}, "document.tests.inside.rows.0.length"),
    ]:
        answer = api_for(reviewer).post("/api/v1/procedures/", body, JSON)
        assert (answer.status_code, [error["path"] for error in answer.json()["errors"]]) == (400, [path])
    body = {"document": document, "code": "C", "standards": standards}
    assert api_for(technician).post("/api/v1/procedures/", body, JSON).status_code == 403
    assert not Procedure.objects.exists()


def test_a_renamed_column_is_one_change():
    def version(name):
        return Version("CP-1", {"tests": {"timing": {"columns": {name: {"read": 3, "label": "Shown"}}}}}, {})

    [change] = changes_between(version("shown"), version("t"))
    assert change.what.endswith("“Shown”: Name") and (change.before, change.after) == ("shown", "t")
