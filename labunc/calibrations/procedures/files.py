"""A procedure as one file. It holds the document alone: the code and the standards are each lab's own."""

from django.http import FileResponse, Http404

from engine.public.errors import DocumentError
from labunc.accounts.models import User
from labunc.calibrations.models import Procedure, ProcedureDraft
from labunc.calibrations.procedures import drafting
from labunc.calibrations.procedures.parts import mapping
from labunc.core.downloads import attachment
from labunc.core.errors import Refused
from labunc.exchange.documents import to_json, to_yaml
from labunc.exchange.documents.reading import read_document

MEDIA_TYPES = {"yaml": "application/yaml", "json": "application/json"}


def download(record: Procedure | ProcedureDraft, file_format: str) -> FileResponse:
    """Returns the document as a file in one of MEDIA_TYPES. Any other format is not found."""
    if file_format not in MEDIA_TYPES:
        raise Http404
    document = drafting.version_of(record).document
    content = (to_yaml if file_format == "yaml" else to_json)(document).encode()
    return attachment(content, f"{record}.{file_format}", MEDIA_TYPES[file_format])


def import_draft(
    actor: User, data: bytes | str, name: str, supersedes: Procedure | None = None
) -> tuple[ProcedureDraft, list[str]]:
    """Saves a YAML or JSON file as a draft, and returns it with any notes on how the file was read."""
    try:
        document, notes = read_document(data, name)
    except DocumentError as error:
        raise Refused(error.errors) from error
    keys = mapping(document).keys()
    if "procedure" in keys:
        raise Refused.at("", "This is the record of a calibration. Import the procedure that it names.")
    if "model" in keys and "tests" not in keys:
        raise Refused.at("", "This is a budget. Import it under Budgets, and then attach it to a procedure.")
    if not keys & {"title", "tests", "budgets", "parameters", "conditions"}:
        raise Refused.at("", "This is not a procedure: it should hold keys such as title and tests.")
    return drafting.start_draft(actor, document, supersedes=supersedes), notes
