import json
import re
from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

JSON = "application/json"
CERTIFICATE = {"issuer": "Example Institute", "number": "A-1", "calibrated_on": "2024-01-10", "due_on": "2025-01-09"}
RANGE = {"name": "Mass", "unit": "g", "deviation_unit": "mg", "states": "correction", "k": 2}
POINTS = [{"at": 100, "deviation": "0.150", "U": "0.050"}]


def test_a_program_keeps_the_register(api_for, technician):
    api = api_for(technician)
    created = api.post("/api/v1/standards/", {"code": "W-1", "name": "Weight"}, JSON)
    url = created["Location"]
    moved = api.patch(url, {"location": "Safe"}, JSON, headers={"If-Match": created["ETag"]}).json()
    assert moved == created.json() | {"location": "Safe", "changed_at": moved["changed_at"]}
    assert api.patch(url, {"location": "Desk"}, JSON, headers={"If-Match": created["ETag"]}).status_code == 412

    assert api.patch(url, {"status": "withdrawn"}, JSON).json()["errors"][0]["path"] == "status"

    body = CERTIFICATE | {"standard": created.json()["id"], "ranges": [RANGE | {"points": POINTS}]}
    first = api.post("/api/v1/standard-certificates/", body, JSON)
    assert first.json()["ranges"][0]["points"][0]["U"] == "0.050"
    api.post(first["Location"] + "attach/", {"file": SimpleUploadedFile("a.pdf", b"%PDF-1.7")})
    mended = body | {"replaces": first.json()["id"], "reason": "Number", "number": "A-2"}
    second = api.post("/api/v1/standard-certificates/", mended, JSON)
    assert api.get(second["Location"] + "certificate.pdf").getvalue() == b"%PDF-1.7"
    assert api.post(first["Location"] + "void/", {"reason": "Again"}, JSON).status_code == 409

    found = api.get(url + "figures/", {"value": "0.1", "unit": "kg", "day": "2024-06-01"}).json()
    assert (found["certificate"], found["blockers"], found["drift"]) == (second.json()["id"], [], None)
    assert (found["figures"]["correction"], found["figures"]["U"], found["figures"]["dof"]) == (1.5e-7, 5e-8, None)
    assert api.get("/api/v1/standards/", {"due_by": "2025-01-09", "search": "safe"}).json()["count"] == 1
    assert api.get("/api/v1/standards/", {"due_by": "2025-01-08"}).json()["count"] == 0

    api.post(url + "logbook/", {"kind": "damage", "day": "2024-07-01", "text": "Scratched"}, JSON)
    assert api.post(url + "status/", {"status": "withdrawn", "reason": "Light"}, JSON).json()["status"] == "withdrawn"
    assert [entry["text"] for entry in api.get(url + "logbook/").json()["results"]] == ["Light", "Scratched"]
    assert api.get(url + "logbook/", {"kind": "damage"}).status_code == 400
    blockers = api.get(url + "figures/", {"value": "100", "unit": "g"}).json()["blockers"]
    assert [blocker["code"] for blocker in blockers] == ["withdrawn", "overdue"]


def test_a_fault_has_its_path(api_for, technician, make_standard):
    api, standard = api_for(technician), make_standard()
    for point, path in [({"U": "lots"}, "ranges.0.points.0.U"), ({"u": "1"}, "ranges.0.points.0.u")]:
        body = CERTIFICATE | {"standard": standard.pk, "ranges": [RANGE | {"points": [POINTS[0] | point]}]}
        answer = api.post("/api/v1/standard-certificates/", body, JSON)
        assert (answer.status_code, [error["path"] for error in answer.json()["errors"]]) == (400, [path])
    assert api.get(f"/api/v1/standards/{standard.pk}/figures/?value=nan").json()["errors"][0]["path"] == "value"


def test_the_manual_s_certificate_is_accepted(api_for, technician, make_standard):
    manual = (Path(__file__).parents[2] / "docs/standards.md").read_text()
    standard = make_standard(ranges=[])
    body = json.loads(re.search("```json(.*?)```", manual, re.DOTALL)[1]) | {"standard": standard.pk}
    api = api_for(technician)
    assert api.post("/api/v1/standard-certificates/", body, JSON).status_code == 201
    found = api.get(f"/api/v1/standards/{standard.pk}/figures/?value=10&unit=bar").json()
    assert found["figures"]["correction"] == -0.004


def test_a_certificate_counts_as_changed_when_it_is_voided_or_gets_its_pdf(api_for, reviewer, make_standard):
    api, url = api_for(reviewer), "/api/v1/standard-certificates/"
    steps = [
        lambda key: api.post(f"{url}{key}/void/", {"reason": "Entered twice"}, JSON),
        lambda key: api.post(f"{url}{key}/attach/", {"file": SimpleUploadedFile("a.pdf", b"%PDF-1.7")}),
    ]
    for code, order in [("A", steps), ("B", steps[::-1])]:
        key = make_standard(code).certificates.get().pk
        for step in order:
            since = {"changed_since": timezone.now().isoformat()}
            assert api.get(url, since).json()["count"] == 0
            changed = step(key).json()
            assert api.get(url, since).json()["results"] == [changed]
