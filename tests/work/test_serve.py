"""A LIMS and a person against `labunc serve`, with its real workers."""

import json
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import pypdf
import pytest
from standardwebhooks import Webhook

from tests.fixtures.server import Api
from tests.servers import wait_until

ENDLESS = {"monte_carlo": {"trials": 10**8, "generator": "wichmann_hill"}}


def pdf_text(content):
    return " ".join(" ".join(page.extract_text().split()) for page in pypdf.PdfReader(BytesIO(content)).pages)


@pytest.mark.stack
def test_a_budget_becomes_a_report_over_http(server, torque_document):
    api = Api(server.url, server.run("token", "bench-pc", "--role", "technician").stdout.strip())
    budget = api.post("budgets/", json=torque_document)
    started = api.post(f"budgets/{budget.json()['id']}/evaluations/")
    assert (budget.status_code, started.status_code) == (201, 202)

    evaluation = api.outcome(started.json()["id"])
    assert (evaluation["status"], evaluation["progress"]) == ("done", 1)
    assert evaluation["result"]["outputs"]["T"]["gum"]["u"] == pytest.approx(0.0025, abs=5e-5)
    text = pdf_text(
        api.get(f"evaluations/{evaluation['id']}/report.pdf", headers={"Accept": "application/pdf"}).content
    )
    for expected in ("700.1032 ± 0.0052", "Example Laboratory", evaluation["number"], "bench-pc"):
        assert expected in text


@pytest.mark.stack
def test_twenty_clients_at_once_get_no_error_and_all_their_evaluations_finish(server, torque_document):
    def client(number):
        api = server.api()
        key = api.post("budgets/", json=torque_document | {"title": f"Client {number}"}).json()["id"]
        own = api.post(f"budgets/{key}/evaluations/")
        common = api.post("evaluations/", json=torque_document, headers={"Idempotency-Key": "all-at-once"})
        assert (own.status_code, common.status_code) == (202, 202)
        return own.json()["id"], common.json()["id"]

    with ThreadPoolExecutor(20) as clients:
        own, common = map(set, zip(*clients.map(client, range(20)), strict=True))
    assert (len(own), len(common)) == (20, 1)
    assert {server.api().outcome(key)["status"] for key in own | common} == {"done"}
    assert server.run("audit", "verify").returncode == 0


@pytest.mark.stack
def test_a_long_run_shows_progress_holds_up_nothing_and_can_be_cancelled(server, torque_document):
    api = server.api()
    long = api.post("evaluations/", json=torque_document | ENDLESS).json()["id"]
    api.wait_for(long, lambda evaluation: 0 < evaluation["progress"] < 1)

    short = api.post("evaluations/", json=torque_document).json()["id"]
    assert api.outcome(short)["status"] == "done"
    assert api.post(f"evaluations/{long}/cancel/").json()["status"] == "cancelled"
    wait_until(lambda: f"Left evaluation {long}," in server.main.log, "the worker to stop")


def test_a_body_may_be_sent_in_chunks(server, torque_document):
    text = json.dumps(torque_document).encode()
    answer = server.api().post(
        "evaluate/", data=iter([text[:9], text[9:]]), headers={"Content-Type": "application/json"}
    )
    assert answer.json()["outputs"]["T"]["reported"]["U"] == "0.0052"


def test_a_person_watches_cancels_and_reruns(server, torque_document, open_page, assert_accessible):
    api, page = server.api(), open_page(server, "technician")
    first = api.post("evaluations/", json=torque_document | ENDLESS).json()["id"]
    page.goto(f"/evaluations/{first}/")
    page.locator("progress:not([value='0'])").wait_for()
    assert_accessible(page)
    page.get_by_role("button", name="Cancel").click()
    page.get_by_text("The evaluation was cancelled.").wait_for()

    page.goto(f"/evaluations/{api.post('evaluations/', json=torque_document).json()['id']}/")
    page.get_by_role("button", name="Re-run to verify").click()
    page.get_by_text("Reproduced bit for bit.").wait_for()
    assert_accessible(page)


def test_an_administrator_adds_a_webhook_and_the_lims_hears_of_a_result(
    server, receiver, torque_document, open_page, assert_accessible
):
    page = open_page(server, "admin")
    page.goto("/webhooks/new/")
    page.get_by_label("Name", exact=True).fill("LIMS <b>")
    page.get_by_label("Address", exact=True).fill(receiver.url)
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    secret = page.locator("#secret").text_content()
    try:
        key = server.api().post("evaluations/", json=torque_document).json()["id"]
        message = wait_until(lambda: receiver.received, "the message")[0]
        data = Webhook(secret).verify(message.body, message.headers)["data"]
        assert (data["id"], data["status"]) == (key, "done")

        page.reload()
        page.get_by_text("Delivered").wait_for()
        page.get_by_role("button", name="Send again").click()
        page.get_by_text("(2 attempts)").wait_for()
        assert_accessible(page)
    finally:
        server.python("from labunc.webhooks.models import Webhook\nWebhook.objects.update(is_active=False)")


def test_a_port_in_use_is_named(server):
    refused = server.run("serve", "--port", server.url.rpartition(":")[2])
    assert (refused.returncode, "is in use" in refused.stderr) == (1, True)
