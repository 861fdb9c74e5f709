"""What the API answers about each record of a restored backup, in a form that a later version can be compared with."""

import gzip
import io
import json
from urllib.parse import urlsplit

from pypdf import PdfReader

from labunc.core.hashing import sha256

# Each list, and what stands below each of its records.
ROUTES = {
    "audit": [],
    "budgets": ["budget.json", "budget.yaml", "revisions/", "evaluations/"],
    "calibrations": [],
    "certificates": ["certificate.pdf", "dcc.xml"],
    "customers": [],
    "evaluations": [],
    "items": [],
    "procedures": [],
    "standard-certificates": ["certificate.pdf"],
    "standards": ["logbook/"],
}


def addresses(api):
    """Returns the address of every record, and of all that stands below it."""
    found = ["/api/v1/scope-lines/"]
    for name, below in ROUTES.items():
        for record in _listed(api, f"/api/v1/{name}/"):
            address = f"/api/v1/{name}/{record['id']}/"
            found += [address, *(address + part for part in below)]
            if name == "budgets":
                found += [f"{address}revisions/{each['number']}/" for each in _listed(api, f"{address}revisions/")]
    return found


def answer(api, address):
    """Returns the status and the body. A PDF's body is its hash and the text of its pages."""
    response = api.get(address)
    body = response.getvalue()
    if response["Content-Type"].startswith("application/json"):
        content = json.loads(body)
    elif response["Content-Type"] == "application/pdf":
        content = {"sha256": sha256(body), "pages": [page.extract_text() for page in PdfReader(io.BytesIO(body)).pages]}
    else:
        content = body.decode()
    return {"status": response.status_code, "body": content}


def differences(released, found, path=""):
    """Yields each place where `found` lacks or changes something of `released`. New keys are allowed."""
    if isinstance(released, dict) and isinstance(found, dict):
        for key, value in released.items():
            if key in found:
                yield from differences(value, found[key], f"{path}.{key}")
            else:
                yield f"{path}.{key} is missing"
    elif isinstance(released, list) and isinstance(found, list) and len(released) == len(found):
        for index, (old, new) in enumerate(zip(released, found, strict=True)):
            yield from differences(old, new, f"{path}.{index}")
    elif released != found:
        yield f"{path} was {released!r:.200} and is {found!r:.200}"


def read(backup):
    return json.loads(gzip.decompress(file_of(backup).read_bytes()))


def write(backup, answers):
    file_of(backup).write_bytes(gzip.compress(json.dumps(answers, ensure_ascii=False).encode(), mtime=0))


def file_of(backup):
    return backup.with_suffix(".answers.json.gz")


def _listed(api, address):
    while address:
        page = api.get(address).json()
        yield from page["results"]
        address = page.get("next") and "?".join(urlsplit(page["next"])[2:4])
