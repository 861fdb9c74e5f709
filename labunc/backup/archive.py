"""The backup file: a ZIP with `manifest.json` and, for each table, one line of JSON a row."""

import hashlib
import json
import lzma
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import datetime
from io import BufferedIOBase
from pathlib import Path
from typing import Any, cast
from zipfile import BadZipFile, ZipFile

from pydantic import BaseModel, ValidationError

from labunc.core.errors import Refused

FORMAT = 1
MANIFEST = "manifest.json"
_MANIFEST_LIMIT = 10 * 2**20
# What zipfile raises on a damaged header or stream, and json and pydantic on damaged text.
_DAMAGE = (BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, LookupError, ValueError, RuntimeError, TypeError)


class Table(BaseModel):
    columns: list[str]
    sha256: str
    last_id: int | None


class Manifest(BaseModel):
    format: int = FORMAT
    version: str
    created_at: datetime
    migrations: list[tuple[str, str]]
    tables: dict[str, Table]


def write_rows(archive: ZipFile, label: str, rows: Iterable[list[Any]]) -> str:
    """Add a table's rows, and return their hash."""
    digest = hashlib.sha256()
    with archive.open(_member(label), "w", force_zip64=True) as member:
        for row in rows:
            line = json.dumps(row, separators=(",", ":")).encode() + b"\n"
            digest.update(line)
            member.write(line)
    return digest.hexdigest()


def read_rows(archive: ZipFile, label: str) -> Iterator[list[Any]]:
    with archive.open(_member(label)) as member:
        yield from map(json.loads, member)


def is_backup(path: Path) -> bool:
    try:
        # Many other ZIP files have a manifest.json too.
        with ZipFile(path) as archive, archive.open(MANIFEST) as member:
            return {"migrations", "tables"} <= set(json.loads(member.read(_MANIFEST_LIMIT)))
    except _DAMAGE:
        return False


@contextmanager
def opened(path: Path) -> Iterator[tuple[ZipFile, Manifest]]:
    """A backup, once every table in it has been found to match its hash."""
    with ExitStack() as stack:
        try:
            archive = stack.enter_context(ZipFile(path))
            manifest = _manifest(archive)
            for label, table in manifest.tables.items():
                with archive.open(_member(label)) as member:
                    if hashlib.file_digest(cast(BufferedIOBase, member), "sha256").hexdigest() != table.sha256:
                        raise ValueError(f"the table {label} does not match its hash")
        except _DAMAGE as error:
            cause = str(error.args[-1] if error.args else error).partition("\n")[0]
            raise Refused.at("", f"{path.name} is damaged, or is not a labunc backup: {cause}.") from error
        yield archive, manifest


def _manifest(archive: ZipFile) -> Manifest:
    with archive.open(MANIFEST) as member:
        content = json.loads(member.read(_MANIFEST_LIMIT))
    if content["format"] > FORMAT:
        raise too_new(content["version"])
    try:
        return Manifest.model_validate(content)
    except ValidationError as error:
        raise ValueError("its manifest is incomplete") from error


def too_new(version: str) -> Refused:
    return Refused.at("", f"This backup was made by a later labunc ({version}). Upgrade, then restore it.")


def _member(label: str) -> str:
    return f"tables/{label}.jsonl"
