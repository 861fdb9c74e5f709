"""Real processes are killed in mid-run. Production runs the very commands and settings of docker-compose.yml."""

import os
import re
import signal
from pathlib import Path

import pytest
import yaml

import engine
from labunc.work.turns import MAX_TRIES
from tests.fixtures.server import Installation
from tests.servers import Postgres, Redis, wait_until

COMPOSE = yaml.safe_load((Path(__file__).parents[2] / "docker-compose.yml").read_text())
QUICK = {"LABUNC_JOB_LEASE_SECONDS": "2"}
LONG = {
    "model": ["y = x"],
    "inputs": {
        "x": {"value": 1, "sources": [{"name": f"S{n}", "kind": "arcsine", "half_width": 1} for n in range(30)]}
    },
    "monte_carlo": {"trials": 6_000_000, "seed": 7, "budget": False},
}
ENDLESS = LONG | {"monte_carlo": {"trials": 10**8}}
SHORT = LONG | {"monte_carlo": {"trials": 1000}}
UNANNOUNCED = f"""
from unittest.mock import patch
from labunc.accounts.models import User
from labunc.evaluations.services import start

with patch("labunc.work.services.nudge"):
    print(start(User.objects.get(username="technician"), {SHORT}).pk)
"""


@pytest.fixture(scope="module")
def undisturbed():
    return engine.evaluate(LONG).to_dict()


@pytest.fixture(scope="module")
def production(tmp_path_factory):
    with Postgres() as postgres, Redis() as redis:
        settings = {
            "LABUNC_PUBLIC_URL": "",
            "LABUNC_SECRET_KEY": os.urandom(32).hex(),
            "LABUNC_DATABASE_URL": postgres.create_database(),
            "LABUNC_BROKER_URL": redis.url,
        }
        assert settings.keys() == COMPOSE["x-labunc"]["environment"].keys()
        with Installation(
            {"LABUNC_DATA_DIR": str(tmp_path_factory.mktemp("compose") / "data"), **settings, **QUICK}
        ) as site:
            site.postgres, site.redis = postgres, redis
            site.add_cast()
            commands = {name: service["command"] for name, service in COMPOSE["services"].items() if "build" in service}
            assert commands.pop("web") == ["web", "--host", "0.0.0.0"]  # A test listens on loopback alone.
            site.services = {name: site.start(*command) for name, command in commands.items()}
            site.serve("web")
            wait_until(lambda: site.api().get("health/").json()["ok"], "every service")
            yield site


def running(site, document=LONG):
    """The id of a long evaluation that a worker has just begun."""
    key = site.api().post("evaluations/", json=document).json()["id"]
    site.api().wait_for(key, lambda evaluation: evaluation["status"] == "running")
    return key


def finished_once(site, key):
    """The result of an evaluation, which the audit trail must show as stored once."""
    evaluation = site.api().outcome(key)
    assert evaluation["status"] == "done", evaluation["error"]
    trail = site.api().get("audit/", params={"object_type": "evaluations.evaluation", "object_id": key}).json()
    assert [entry["action"] for entry in trail["results"]] == ["finished", "started"]
    return evaluation["result"]


def test_the_embedded_server_is_killed_started_again_and_stopped_by_ctrl_c(make_migrated, undisturbed):
    with Installation(make_migrated() | QUICK) as site:
        site.add_cast().serve()
        interrupted = running(site)
        queued = site.api().post("evaluations/", json=SHORT).json()["id"]
        site.main.kill()
        Path(site.env["LABUNC_DATA_DIR"], "queue", "0_left-empty-by-the-crash.long.msg").touch()
        site.serve()
        assert finished_once(site, interrupted) == undisturbed
        assert finished_once(site, queued)
        assert f"Starting evaluation {interrupted} (try 2)" in site.main.log
        assert site.run("audit", "verify").returncode == 0

        group = site.main.process.pid
        os.killpg(group, signal.SIGINT)
        assert site.main.process.wait() == 0
        with pytest.raises(ProcessLookupError):
            os.killpg(group, 0)
        assert "Traceback" not in site.main.log


@pytest.mark.production
def test_a_worker_is_killed_in_mid_run(production, undisturbed):
    workers = production.services["long-worker"]
    key = running(production)
    os.kill(workers.pid_of("long worker 1"), signal.SIGKILL)
    assert finished_once(production, key) == undisturbed
    assert f"Starting evaluation {key} (try 2)" in workers.log


@pytest.mark.production
def test_a_task_that_keeps_killing_its_worker_fails_with_a_reason(production):
    workers = production.services["long-worker"]
    key = production.api().post("evaluations/", json=ENDLESS).json()["id"]
    for attempt in range(1, MAX_TRIES + 1):
        workers.wait_for_line(rf"Starting evaluation {key} \(try {attempt}\)")
        os.kill(workers.pid_of("long worker 1"), signal.SIGKILL)
    evaluation = production.api().outcome(key)
    assert evaluation["status"] == "failed"
    assert "4 times in a row" in evaluation["error"]


@pytest.mark.production
def test_redis_is_restarted_empty(production, undisturbed):
    api = production.api()
    interrupted = running(production)
    production.redis.stop()
    unannounced = api.post("evaluations/", json=SHORT).json()["id"]
    assert api.get("health/").json()["broker"] is False
    assert finished_once(production, interrupted) == undisturbed
    production.redis.start()
    assert finished_once(production, unannounced)
    assert finished_once(production, api.post("evaluations/", json=LONG).json()["id"]) == undisturbed


@pytest.mark.production
def test_a_worker_that_gets_no_message_for_due_work_is_replaced(production):
    api, scheduler = production.api(), production.services["scheduler"].pid_of("scheduler")
    os.kill(scheduler, signal.SIGSTOP)
    try:
        key = production.python(UNANNOUNCED).strip()
        assert api.outcome(key)["status"] == "done"
    finally:
        os.kill(scheduler, signal.SIGCONT)
    assert "No message has come" in production.services["worker"].log


@pytest.mark.production
def test_postgresql_is_restarted(production, undisturbed):
    api = production.api()
    interrupted = running(production)
    production.postgres.stop()
    assert api.get("health/").status_code == 503
    assert api.get(f"{production.url}/healthz").ok
    production.postgres.start()
    assert finished_once(production, interrupted) == undisturbed
    assert finished_once(production, api.post("evaluations/", json=SHORT).json()["id"])
    assert production.run("audit", "verify").returncode == 0


@pytest.mark.production
def test_a_batch_fans_out_over_a_second_machines_worker(production):
    second = production.start("worker", "--queue", "long")
    second.wait_for_line("Ready for")
    keys = [running(production, ENDLESS), running(production, ENDLESS)]
    logs = [production.services["long-worker"].log, second.log]
    assert [any(f"Starting evaluation {key} " in log for key in keys) for log in logs] == [True, True]
    for key in keys:
        production.api().post(f"evaluations/{key}/cancel/")
    second.process.terminate()
    assert second.process.wait() == 0


@pytest.mark.production
def test_the_health_check_of_the_containers_passes(production):
    _, _, *arguments = COMPOSE["x-labunc"]["healthcheck"]["test"]
    assert production.run(*arguments).returncode == 0


def test_the_compose_file_has_health_checks_and_no_default_secret():
    for service in COMPOSE["services"].values():
        assert service["healthcheck"]["test"]
        for name, value in service.get("environment", {}).items():
            assert re.search(r"\$\{\w+:\?", value) or name in ("LABUNC_BROKER_URL", "POSTGRES_USER")
