"""Lists and searches in a lab with 100,000 certificates and a million audit entries, on SQLite and on PostgreSQL."""

import sys
from collections.abc import Iterator
from functools import partial

from benchmarks.serving import Visitor, call, installation
from benchmarks.timing import Figure, duration, interleaved, seconds
from tests.servers import Postgres

FEW, MANY, LIMIT = 10, 100_000, 0.2
# A search that finds thousands is also counted, and a filter that finds nothing skips two queries.
# A query for each row would add 40.
SLACK = 2
# Searches that find everything, about a fifth by words or by a number, and nothing.
_SEARCHES = ["e", "pressure+gauge", "example+sn-3", "nothing+like+it"]
_SINCE = ["changed_since=2016-02-01T00:00:00Z", "changed_since=2025-12-01T00:00:00Z"]
_DAYS = [
    "since=2016-02-01",
    "since=2020-01-01&until=2025-12-31",
    "until=2025-12-31",
    "until=2016-01-31",
    "since=2030-01-01",
]


def paths(count: int) -> list[str]:
    """Each list's first and last page, and its filters, in a lab with that many certificates."""
    middle, words = count // 2, [f"q={text}" for text in _SEARCHES]
    searches = [
        *words,
        f"q=works+sn-+order-{middle + 1}",
        f"q=order-{count // 10 + 1}",
        "page=999999",
        "q=e&page=999999",
        f"q=e&page={middle // 50}",
    ]
    lists = {
        "/": [],
        "/certificates/": [*searches, "status=issued", "status=withdrawn", "q=gauge&status=issued"],
        "/calibrations/": [*searches, "status=issued", "status=draft", "q=gauge&status=issued"],
        "/calibrations/new/": words,
        "/customers/": [*words, "page=999999"],
        "/customers/items/": [*words, "page=999999"],
        "/customers/1/": [],
        "/customers/items/1/": [],
        "/certificates/1/": [],
        "/evaluations/": [*words, f"q=w-{middle},", "page=999999", "q=e&page=999999", f"q=e&page={count // 35}"],
        "/procedures/": [],
        "/procedures/1/": [],
        "/standards/1/reliance/": [],
        "/audit/": [
            *("actor=2", "action=signed", "kind=calibrations.item", "action=signed&kind=calibrations.item", *_DAYS),
            *(f"before={middle}", "record=calibrations.calibration:1", "actor=2&action=changed&since=2016-02-01"),
        ],
        "/api/v1/certificates/": [
            *(f"search={text}" for text in _SEARCHES),
            *("status=issued", f"reference=ORDER-{middle}", "customer=1", "item=1", "page=last", *_SINCE),
        ],
        "/api/v1/calibrations/": [
            *("status=issued", f"reference=ORDER-{middle}", "customer=1", "procedure=1", "page=last", *_SINCE)
        ],
        "/api/v1/items/": ["serial_number=SN-3", "customer=1", "page=last", *_SINCE],
        "/api/v1/evaluations/": ["status=done", "page=last", *_SINCE],
        "/api/v1/audit/": [
            *("actor_id=2", "action=changed", "object_type=calibrations.calibration", "object_id=1", "page=last"),
            *("object_type=calibrations.calibration&object_id=1", "after_id=1", f"after_id={9 * count}", *_SINCE),
        ],
    }
    return [path + (query and f"?{query}") for path, queries in lists.items() for query in ["", *queries]]


def _on(database: str, url: str) -> Iterator[Figure]:
    with installation(url) as site:
        call(site, "lab", "first_certificate")
        counts = []
        for size in (FEW, MANY):
            call(site, "filling", "fill", size)
            counts.append(call(site, "queries", "counts", paths(size), site.tokens["viewer"]))
        browser, program = Visitor(site.serve("web"), "reviewer"), Visitor(site, "viewer")
        program.headers["Authorization"] = f"Bearer {site.tokens['viewer']}"
        visits = {path: partial((program if path.startswith("/api/") else browser).get, path) for path in paths(MANY)}
        times = interleaved({path: partial(seconds, visit) for path, visit in visits.items()}, 3)

    for path, few, many in zip(times, *counts, strict=True):
        if times[path] > LIMIT or many > few + SLACK:
            print(f"{path}: {duration(times[path])}, {few} and then {many} queries", file=sys.stderr)
    for kind, is_api in (("pages", False), ("API calls", True)):
        group = [path for path in times if path.startswith("/api/") == is_api]
        slowest = max(group, key=times.__getitem__)
        what = f"The slowest of {len(group)} lists and searches, {kind}, {database}"
        yield Figure(what, f"{duration(times[slowest])}, `{slowest}`", duration(LIMIT), times[slowest] <= LIMIT)
    gain = max(many - few for few, many in zip(*counts, strict=True))
    measured = f"at most {max(counts[1])}, and {gain} more than at {FEW} certificates"
    yield Figure(f"Their queries, {database}", measured, "none for each row", gain <= SLACK)


def measure() -> Iterator[Figure]:
    yield from _on("SQLite", "")
    with Postgres() as postgres:
        yield from _on("PostgreSQL", postgres.create_database())
