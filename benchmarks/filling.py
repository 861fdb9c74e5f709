"""Turns a lab with one certificate into one with ten years of them, by copying rows inside the database.

The copies are good for lists only. Their hashes are wrong, and they lack readings, frozen contents, results and files,
which no list reads. The first item's calibrations keep their contents, since its page shows their results.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection, transaction
from django.db.models import Max, Model

from labunc.audit.models import Entry, Head
from labunc.calibrations.models import Calibration, Customer, Item, Submission, UsedStandard
from labunc.certificates.models import Certificate, Link
from labunc.evaluations.models import Evaluation

DECADE = 3650 * 24 * 3600
EVENTS = [
    ("changed", "calibrations.calibration"),
    ("created", "calibrations.calibration"),
    ("submitted", "calibrations.calibration"),
    ("started", "evaluations.evaluation"),
    ("finished", "evaluations.evaluation"),
    ("changed", "calibrations.calibration"),
    ("signed", "certificates.certificate"),
    ("changed", "calibrations.item"),
    ("started", "evaluations.evaluation"),
    ("finished", "evaluations.evaluation"),
]
KINDS = ["Pressure gauge", "Digital multimeter", "Platinum thermometer", "Torque wrench", "Outside micrometer"]


def _in_turn(texts: list[str], number: str = "n") -> str:
    cases = " ".join(f"WHEN {place} THEN '{text}'" for place, text in enumerate(texts))
    return f"CASE ({number}) % {len(texts)} {cases} END"


def _time(count: int) -> str:
    """That of row n, when `count` rows spread evenly over the ten years from 2016."""
    if connection.vendor == "sqlite":
        return f"datetime('2016-01-01', '+' || (n * {DECADE // count}) || ' seconds')"
    return f"timestamptz '2016-01-01 00:00Z' + n * {DECADE // count} * interval '1 second'"


@contextmanager
def _indexed_afterwards(model: type[Model]) -> Iterator[None]:
    editor = connection.schema_editor()
    with connection.cursor() as cursor:
        for index in model._meta.indexes:
            cursor.execute(f"DROP INDEX {index.name}")
        yield
        for index in model._meta.indexes:
            cursor.execute(str(index.create_sql(model, editor)))


def _copy(model: type[Model], count: int, original: int = 1, /, **changes: str) -> None:
    """Copy one row until there are `count`. Each change is SQL, in which n is the new row's id."""
    table, quote = model._meta.db_table, connection.ops.quote_name
    columns = {field.column: f"original.{quote(field.column)}" for field in model._meta.local_fields}
    columns |= {"id": "n", **changes}
    last = model._default_manager.aggregate(last=Max("pk"))["last"]
    with _indexed_afterwards(model), connection.cursor() as cursor:
        cursor.execute(
            f"""WITH RECURSIVE numbers(n) AS (SELECT {last} UNION ALL SELECT n + 1 FROM numbers WHERE n < {count})
            INSERT INTO {table} ({", ".join(map(quote, columns))}) SELECT {", ".join(columns.values())}
            FROM (SELECT * FROM {table} WHERE id = {original} LIMIT 1) AS original
            CROSS JOIN numbers WHERE n > {last}"""
        )


def _work(count: int) -> None:
    """A customer has 25 items, and an item two calibrations."""
    items, customers, time = count // 2, max(count // 50, 1), _time(count)
    name, words = "'Customer ' || n", "'customer ' || n || ' works ltd'"
    _copy(Customer, customers, name=name, search_text=words, changed_at=_time(customers))
    _copy(
        Item,
        items,
        customer_id=f"n % {customers} + 1",
        description=_in_turn(KINDS),
        serial_number="'SN-' || n",
        search_text=f"lower({_in_turn(KINDS)}) || ' example instruments type 200 sn-' || n",
        changed_at=_time(items),
    )
    item, status = f"n % {items} + 1", "CASE WHEN n % 200 = 5 THEN 'withdrawn' ELSE 'issued' END"
    shared = {"reference": "'ORDER-' || n", "changed_at": time, "status": status}
    _copy(
        Calibration,
        count,
        number="'W-' || n",
        certificate_number="'C-' || n",
        item_id=item,
        search_text="'w-' || n || ' order-' || n || ' c-' || n",
        item_text=f"""lower({_in_turn(KINDS, item)}) || ' example instruments type 200 sn-' || ({item})
            || ' customer ' || (({item}) % {customers} + 1) || ' works ltd'""",
        **shared,
    )
    _copy(Calibration.authors.through, count, calibration_id="n")
    _copy(UsedStandard, count, calibration_id="n")
    _copy(Submission, count, calibration_id="n", text=f"CASE WHEN {item} = 1 THEN original.text ELSE '' END")
    _copy(
        Certificate,
        count,
        number="'C-' || n",
        count="n",
        token="'token-' || n",
        calibration_id="n",
        submission_id="n",
        withdrawn_at=f"CASE WHEN {status} = 'withdrawn' THEN {time} END",
        withdrawal_reason=f"CASE WHEN {status} = 'withdrawn' THEN 'A faulty standard' ELSE '' END",
        search_text=f"""'c-' || n || ' w-' || n || ' order-' || n || ' customer ' || (({item}) % {customers} + 1)
            || ' works ltd cp-01 ' || lower({_in_turn(KINDS, item)})
            || ' example instruments type 200 sn-' || ({item})""",
        **shared,
    )
    _copy(Link, count, certificate_id="n")
    _copy(
        Evaluation,
        3 * count,
        number="'U-' || n",
        updated_at=_time(3 * count),
        search_text="'u-' || n || ' technician w-' || (n / 3) || ', as found, point 1: pressure gauges'",
        document_text="''",
        result_text="''",
    )


def _trail(count: int) -> None:
    """Ten entries for each certificate, all with the text of a real signature."""
    actions, kinds = map(list, zip(*EVENTS, strict=True))
    _copy(
        Entry,
        count,
        Entry.objects.filter(action="signed").earliest("id").id,
        time=_time(count),
        actor_id="NULLIF(n % 7, 0)",
        action=_in_turn(actions),
        object_type=_in_turn(kinds),
        object_id=f"CAST(n / {len(EVENTS)} AS TEXT)",
    )
    Head.objects.update(length=Entry.objects.count())


def fill(certificates: int) -> None:
    is_sqlite = connection.vendor == "sqlite"
    with connection.cursor() as cursor:
        # Each process of labunc turns the write-ahead log on again.
        for setting in ("journal_mode=OFF", "synchronous=OFF", "cache_size=-500000") if is_sqlite else ():
            cursor.execute(f"PRAGMA {setting}")
        if not is_sqlite:
            cursor.execute("SET session_replication_role = replica")  # Foreign keys are not checked row by row.
        with transaction.atomic():
            _work(certificates)
            _trail(len(EVENTS) * certificates)
        if not is_sqlite:
            cursor.execute("VACUUM ANALYZE")  # As autovacuum would have done over the years.
