"""Posts one calibration as a LIMS would, prints each point's result, and saves the certificate once it is signed.

    LABUNC_URL=http://127.0.0.1:8000 LABUNC_TOKEN=… python lims_client.py calibration.json [certificate.pdf]

It needs only the requests package. Running it again with the same file creates nothing twice.
"""

import hashlib
import json
import os
import sys
import time
from pathlib import Path
from typing import Any

import requests

API = os.environ["LABUNC_URL"].rstrip("/") + "/api/v1/"
AUTHORIZATION = {"Authorization": f"Bearer {os.environ['LABUNC_TOKEN']}"}


def call(method: str, path: str, body: Any = None) -> requests.Response:
    headers = dict(AUTHORIZATION)
    if body is not None:
        headers["Idempotency-Key"] = hashlib.sha256(json.dumps(body).encode()).hexdigest()
    while True:
        answer = requests.request(method, API + path, json=body, headers=headers, timeout=120)
        if answer.ok:
            return answer
        if answer.status_code not in (429, 503):
            sys.exit("\n".join(f"{error['path']}: {error['message']}" for error in answer.json()["errors"]))
        time.sleep(int(answer.headers["Retry-After"]))


def main(order: str, pdf: str | None = None) -> None:
    calibration = call("POST", "calibrations/", json.loads(Path(order).read_text(encoding="utf-8"))).json()
    for row in calibration["results"]:
        result = f"{row['value']} +/- {row['U']} {row['unit']}, k = {row['k']}"
        print(f"{row['stage']} at {row['nominal']}: {result}, {row['decision']}", flush=True)
    if pdf is None:
        return
    # A webhook saves this polling: see "Webhooks" in docs/api.md.
    while (calibration := call("GET", f"calibrations/{calibration['id']}/").json())["certificate"] is None:
        if calibration["status"] not in ("evaluating", "submitted"):
            sys.exit(f"{calibration['number']} is {calibration['status']}. {calibration['comment']}")
        time.sleep(2)
    Path(pdf).write_bytes(call("GET", f"certificates/{calibration['certificate']}/certificate.pdf").content)
    print(f"Certificate {calibration['certificate_number']} saved as {pdf}")


if __name__ == "__main__":
    main(*sys.argv[1:])
