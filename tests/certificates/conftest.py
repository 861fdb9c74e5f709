"""Contents with several tests, made with no database."""

import copy

import pytest

from engine import library
from engine.procedure import read_procedure
from engine.procedure.files import calibrate_record, read_record
from labunc.calibrations.content.draft import draft_content, unnamed_lab
from labunc.calibrations.content.storage import content_text, read_content
from tests.fixtures.records import RECORDS


@pytest.fixture
def drafted():
    """`drafted(name, edit)` is the content, as it would be frozen, of a library procedure's record.

    `edit` may first change the record and the procedure document.
    """

    def make(name, edit=lambda record, document: None, **lab):
        record, document = copy.deepcopy(RECORDS[name]), library.document(name)
        edit(record, document)
        procedure = read_procedure(document)
        calibrated = calibrate_record(procedure, read_record(record))
        content = draft_content(procedure, calibrated, lab=unnamed_lab("Example Laboratory", **lab), code="CP-1")
        return read_content(content_text(content), str)

    return make
