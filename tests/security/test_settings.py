import os
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured

from labunc.settings import environment


def test_djangos_deployment_check_is_clean_behind_https(tmp_path):
    variables = {
        "DJANGO_SETTINGS_MODULE": "labunc.settings.base",
        "LABUNC_DATA_DIR": str(tmp_path),
        "LABUNC_PUBLIC_URL": "https://labunc.example.org",
    }
    command = [sys.executable, "-m", "django", "check", "--deploy", "--fail-level", "WARNING"]
    done = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_processes_that_start_together_share_one_private_key(tmp_path, monkeypatch):
    monkeypatch.setenv("LABUNC_DATA_DIR", str(tmp_path / "data"))
    with ThreadPoolExecutor(8) as pool:
        keys = set(pool.map(lambda _: environment.secret_key(), range(8)))
    assert [len(key) >= 50 for key in keys] == [True]
    assert stat.S_IMODE((tmp_path / "data" / "secret_key").stat().st_mode) == 0o600


def test_a_bad_value_names_its_variable(monkeypatch):
    monkeypatch.setenv("LABUNC_IDLE_MINUTES", "1h")
    with pytest.raises(ImproperlyConfigured, match="LABUNC_IDLE_MINUTES must be a whole number"):
        environment.integer("LABUNC_IDLE_MINUTES", 60)
    monkeypatch.setenv("LABUNC_SECRET_KEY", "change-me")
    with pytest.raises(ImproperlyConfigured, match="LABUNC_SECRET_KEY needs at least 50"):
        environment.given_secret_key()
