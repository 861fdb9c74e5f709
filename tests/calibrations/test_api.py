import json

import pytest
from django.utils import timezone

from labunc.api.procedures import NewProcedureSerializer
from labunc.calibrations.models import Calibration, Customer, Item
from labunc.work.turns import drain
from tests.fixtures.calibrations import ORDER, gauge_procedure, readings_at


@pytest.fixture
def call(api_for, technician):
    clients = {}

    def send(method, path, body=None, user=technician, **headers):
        client = clients[user] = clients.get(user) or api_for(user)
        data = "" if method == "GET" else json.dumps(body or {})
        return client.generic(method, f"/api/v1/{path}", data, "application/json", headers=headers)

    return send


def error_paths(answer):
    assert answer.status_code == 400
    return [error["path"] for error in answer.json()["errors"]]


def test_one_call_gives_each_points_result(call, procedure):
    answer = call("POST", "calibrations/", ORDER)
    assert (answer.status_code, answer.json()["status"]) == (201, "evaluating")
    assert answer["Location"] == f"/api/v1/calibrations/{answer.json()['id']}/"
    assert [[row[key] for key in ("value", "U", "k", "unit", "decision")] for row in answer.json()["results"]] == [
        ["0.020", "0.013", "2.00", "bar", "pass"],
        ["0.024", "0.013", "2.00", "bar", "pass"],
        ["0.068", "0.013", "2.00", "bar", "fail"],
    ]
    drain("short")
    done = call("GET", f"calibrations/{answer.json()['id']}/").json()
    assert (done["status"], done["decision"], done["certificate"], len(done["hash"])) == ("submitted", "fail", None, 64)
    assert call("GET", f"evaluations/{done['results'][0]['evaluation']}/").json()["status"] == "done"


def test_a_known_item_and_customer_are_not_registered_twice(call, procedure):
    for _ in range(2):
        assert call("POST", "calibrations/", ORDER | {"submit": False}).status_code == 201
    assert (Calibration.objects.count(), Item.objects.count(), Customer.objects.count()) == (2, 1, 1)
    found = [call("GET", f"calibrations/?procedure_code={code}").json()["count"] for code in ("CP-01", "CP-02")]
    assert found == [2, 0]


def test_a_refused_call_names_the_path_and_stores_nothing(call, procedure, make_standard):
    other = make_standard(code="OTHER").pk
    for change, path in [
        ({"procedure": "CP-1"}, "procedure"),
        ({"item": 10**6}, "item"),
        ({"item": {"description": "Gauge", "serial_number": "1"}}, "item.customer"),
        ({"item": {"description": "Gauge", "customer": {"name": "Works"}}}, "item.serial_number"),
        ({"points": [{"nominal": 10, "as_found": [10.01, "10,002"]}]}, "points.0.as_found.1"),
        ({"points": [{"nominal": 10, "as_found": [None]}]}, "points.0.as_found.0"),
        ({"points": [{"nominal": 10, "as_found": {"p": [1, 2]}}]}, "points.0.as_found.p"),
        ({"points": [{"as_found": [1, 2]}]}, "points"),
        ({"points": [{"nominal": 10, "readings": [1, 2]}]}, "points.0.readings"),
        ({"standards": [{"standard": other}, {"standard": other, "in_place_of": other}]}, "standards.1.in_place_of"),
        ({"standards": [{"standard": other, "in_place_of": other}] * 2}, "standards"),
        ({"conditions": {"Temperature": 20}}, "conditions.Relative humidity"),
    ]:
        assert error_paths(call("POST", "calibrations/", ORDER | change)) == [path]
    assert (Calibration.objects.count(), Customer.objects.count()) == (0, 0)


def test_a_nominal_value_in_two_ranges_is_not_guessed(call, make_procedure):
    make_procedure(points=[{"nominal": "10", "range": name, "tolerance": size} for name, size in ("A1", "B2")])
    point = {"nominal": 10, "as_found": readings_at(10)}
    assert error_paths(call("POST", "calibrations/", ORDER | {"points": [point]})) == ["points.0.nominal"]
    answer = call("POST", "calibrations/", ORDER | {"points": [point | {"range": "B"}], "submit": False})
    assert answer.json()["results"][0]["upper"] == "2"


def test_a_draft_is_filled_in_steps_and_guarded_by_its_etag(call, procedure, item, viewer):
    created = call("POST", "calibrations/", {"procedure": procedure.pk, "item": item.pk})
    path = f"calibrations/{created.json()['id']}/"
    assert [problem["path"] for problem in created.json()["missing"]][:2] == ["points", "conditions.Temperature"]
    body = {key: ORDER[key] for key in ("points", "conditions")}
    assert call("PATCH", path, body, user=viewer).status_code == 403
    assert call("PATCH", path, body, **{"If-Match": created["ETag"]}).json()["missing"] == []
    assert call("PATCH", path, body, **{"If-Match": created["ETag"]}).status_code == 412
    assert call("POST", f"{path}submit/").json()["status"] == "evaluating"
    assert call("PATCH", path, body).status_code == 409
    assert call("POST", f"{path}recall/").json()["points"][1]["as_found"] == {"p_ind": readings_at(10)}
    assert call("POST", f"{path}cancel/", {"reason": "Not wanted."}).json()["status"] == "cancelled"


@pytest.fixture
def patch(call):
    def send(calibration, **body):
        answer = call("PATCH", f"calibrations/{calibration.pk}/", body)
        assert answer.status_code == 200, answer.json()
        return answer.json()

    return send


def test_the_two_series_may_come_in_two_calls(calibration, patch):
    found, left = ([{"p_ind": readings_at(at, error)} for at in (0, 10, 20)] for error in (0.02, 0))
    answer = patch(calibration, points=[{"as_left": each["p_ind"]} for each in left])
    assert [[point[stage] for point in answer["points"]] for stage in ("as_found", "as_left")] == [found, left]
    assert (answer["stages"], len(answer["results"])) == ("both", 6)
    answer = patch(calibration, points=[{"as_left": empty} for empty in (None, [], {})])
    assert [(point["as_found"], point["as_left"]) for point in answer["points"]] == [(each, {}) for each in found]
    assert answer["stages"] == "as_found"


def test_a_point_keeps_its_readings_and_settings_wherever_it_moves(make_procedure, make_calibration, patch, call):
    procedure = make_procedure(points=[{"nominal": at} for at in ("10", "20", "10")])
    points = [{"as_found": readings_at(at, error)} for at, error in [(10, 0.01), (20, 0.02), (10, 0.03)]]
    calibration = make_calibration(procedure, [point | {"tolerance": f"±{n}"} for n, point in enumerate(points, 1)])
    up, top, down = patch(calibration)["points"]
    listed = [{"nominal": at} for at in ("20", "5", "10", "10")]
    moved = patch(calibration, points=listed)["points"]
    assert (moved[0], moved[1]["as_found"], *moved[2:]) == (top, {}, up, down)
    assert patch(calibration, points=moved)["points"] == moved

    assert error_paths(call("PATCH", f"calibrations/{calibration.pk}/", {"points": listed[:3]})) == ["points"]
    assert patch(calibration, points=[{}, {}, {}, {"as_found": None}])["points"][:3] == moved[:3]
    assert patch(calibration, points=[listed[0], listed[2]])["points"] == [top, up]


def test_an_input_that_is_left_out_keeps_its_readings(make_procedure, make_calibration, patch):
    procedure = make_procedure(points=[{"nominal": "10"}], inputs={"p_ref": 1, "p_ind": 3})
    calibration = make_calibration(procedure, [{"as_found": {"p_ref": ["10"], "p_ind": readings_at(10)}}])
    for sent, kept in [(["10.1", "10.2"], {"p_ind": ["10.1", "10.2"]}), (None, {})]:
        [point] = patch(calibration, points=[{"as_found": {"p_ind": sent}}])["points"]
        assert point["as_found"] == {"p_ref": ["10"]} | kept


def test_chosen_stages_and_other_conditions_outlast_a_patch(calibration, patch):
    points = [{"as_left": readings_at(at, 0)} for at in (0, 10, 20)]
    assert patch(calibration, points=points, stages="as_left")["stages"] == "as_left"
    answer = patch(calibration, points=points, conditions={"Temperature": None})
    assert (answer["stages"], answer["conditions"]) == ("as_left", {"Relative humidity": "45"})
    assert patch(calibration, conditions={})["conditions"] == {}


def test_warnings_have_the_engines_shape(calibration, patch):
    slipped = ["10.01", "10.02", "10.03", "10.20", "10.02"]
    points = [{}, {"as_found": slipped, "as_left": readings_at(10)}, {}]
    warnings = patch(calibration, points=points, stages="as_found")["warnings"]
    assert all(list(warning) == ["path", "message", "code"] for warning in warnings)
    found = {(warning["path"], warning["code"]): warning["message"] for warning in warnings}
    assert "stands apart" in found["points.1.as_found", "outlier"]
    assert "does not report" in found["", "unreported_readings"]


def test_a_procedure_is_written_as_it_is_read(call, procedure, reviewer):
    read = call("GET", f"procedures/{procedure.pk}/").json()
    same = {key: read[key] for key in NewProcedureSerializer.Meta.fields if key != "replaces"}
    body, (stepped, measured) = same | {"replaces": procedure.pk}, read["inputs"]
    for change, path in [
        ({"unit": "mbar"}, "inputs.1.unit"),
        ({"name": "p"}, "inputs.1"),
        ({"name": stepped["name"]}, "inputs"),
    ]:
        answer = call("POST", "procedures/", body | {"inputs": [stepped, measured | change]}, user=reviewer)
        assert error_paths(answer) == [path]
    approved = call("POST", "procedures/", body, user=reviewer).json()
    assert (approved["version"], {key: approved[key] for key in same}) == (2, same)


def test_a_standard_is_replaced_or_listed_in_the_shape_in_which_it_is_read(call, procedure, item, make_standard):
    created = call("POST", "calibrations/", {"procedure": procedure.pk, "item": item.pk}).json()
    [used], other = created["standards"], make_standard(code="OTHER").pk
    standards = [used | {"standard": other}, {"standard": used["standard"], "in_place_of": None}]
    assert call("PATCH", f"calibrations/{created['id']}/", {"standards": standards}).json()["standards"] == standards


def test_lists_filter_by_reference_and_change_with_a_fixed_number_of_queries(
    call, make_calibration, django_assert_max_num_queries
):
    first, *_ = [make_calibration(reference=f"R-{number}") for number in range(4)]
    assert [each["id"] for each in call("GET", "calibrations/?reference=R-0").json()["results"]] == [first.pk]
    since = timezone.now().isoformat().replace("+00:00", "Z")
    call("PATCH", f"calibrations/{first.pk}/", {"remarks": "Changed"})
    assert [each["id"] for each in call("GET", f"calibrations/?changed_since={since}").json()["results"]] == [first.pk]
    assert call("GET", "calibrations/?changed_since=2000-01-01T00:00:00%2B23:00").json()["count"] == 4
    with django_assert_max_num_queries(7):
        assert call("GET", "calibrations/").json()["count"] == 4


def test_customers_items_and_procedures(call, procedure, reviewer):
    customer = call("POST", "customers/", {"name": "Works", "reference": "K-1"}).json()
    assert error_paths(call("POST", "customers/", {"name": "Twin", "reference": "K-1"})) == ["reference"]
    item = call("POST", "items/", {"customer": customer["id"], "description": "Gauge", "asset_number": "7"}).json()
    for path, before, change in [("items", item, {"model": "G2"}), ("customers", customer, {"phone": "1"})]:
        after = call("PATCH", f"{path}/{before['id']}/", change).json()
        assert after == before | change | {"changed_at": after["changed_at"]}
    assert call("GET", f"items/?customer={customer['id']}").json()["count"] == 1

    body = gauge_procedure(revision=procedure.revision_id, replaces=procedure.pk)
    body["inputs"] = [{"name": name, "readings": count} for name, count in body["inputs"].items()]
    assert call("POST", "procedures/", body).status_code == 403
    approved = call("POST", "procedures/", body, user=reviewer).json()
    assert (approved["version"], approved["unit"], len(approved["points"])) == (2, "bar", 3)
    assert [each["id"] for each in call("GET", "procedures/?in_use=true").json()["results"]] == [approved["id"]]
    assert error_paths(call("GET", "procedures/?in_use=no")) == ["in_use"]
    assert call("POST", f"procedures/{approved['id']}/retire/", user=reviewer).json()["retired_at"]
