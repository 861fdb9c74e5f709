"""A throw-away installation for the suites that need a server."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import requests

from tests.fixtures.server import Installation


@contextmanager
def installation(database_url: str = "") -> Iterator[Installation]:
    """With a lab and an account for each role, and not yet serving."""
    with tempfile.TemporaryDirectory(prefix="labunc-bench-") as folder:
        env = {"LABUNC_DATA_DIR": str(Path(folder, "data")), "LABUNC_DATABASE_URL": database_url}
        with Installation(env) as site:
            yield site.add_cast()


def call(site: Installation, module: str, function: str, *arguments: object) -> Any:
    """What a function of one of these modules returns, in a process that has Django set up on the installation."""
    code = f"import json, benchmarks.{module} as module\nprint(json.dumps(module.{function}(*{arguments!r})))"
    return json.loads(site.python(code).splitlines()[-1])


class Visitor(requests.Session):
    """Someone who is signed in. It takes paths, and raises unless the answer is a success."""

    def __init__(self, site: Installation, username: str) -> None:
        super().__init__()
        self.trust_env, self.url = False, site.url
        self.submit("/sign-in/", username=username, password=site.password)

    def request(self, method: str, url: str, **options: Any) -> requests.Response:
        answer = super().request(method, self.url + url, **options)
        answer.raise_for_status()
        return answer

    def submit(self, path: str, **fields: str) -> requests.Response:
        if "csrftoken" not in self.cookies:
            self.get(path)
        return self.post(path, data=fields | {"csrfmiddlewaretoken": self.cookies["csrftoken"]})
