import json
import sys
from pathlib import Path

import click
import yaml

from engine import library
from engine.errors import DocumentError
from engine.procedure import read_procedure
from engine.procedure.files import answer_of, calibrate_record, read_record


@click.command("calibrate")
@click.argument("file")
@click.option("--json", "as_json", is_flag=True)
def command(file: str, as_json: bool) -> None:
    try:
        record = read_record(yaml.safe_load(Path(file).read_text()))
        procedure = read_procedure(library.document(str(record.procedure)))
        print(json.dumps(answer_of(calibrate_record(procedure, record)), ensure_ascii=False))
    except DocumentError as error:
        print(json.dumps(error.to_dict(), ensure_ascii=False))
        sys.exit(2)
