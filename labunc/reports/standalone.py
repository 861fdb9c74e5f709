"""What the commands that write a report without a site have in common."""

import json
import re
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any, NoReturn, TypeVar

import click

from engine.public.errors import DocumentError, Issue
from labunc.core.decimals import MARKS
from labunc.core.hashing import sha256
from labunc.reports.record import Record, versions

Command = TypeVar("Command", bound=Callable[..., None])

BAD_INPUT = 2
CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]")
_SECONDS_BEFORE_A_BAR = 0.7


def _in_a_folder(context: click.Context, parameter: click.Parameter, path: Path | None) -> Path | None:
    """Found out before a long run, not after it."""
    if path and not path.parent.is_dir():
        raise click.BadParameter(f"The folder {path.parent} does not exist.")
    return path


def pdf_options(command: Command) -> Command:
    """``pdf``, and the arguments of ``record`` that a site would take from the laboratory's settings."""
    file = click.Path(dir_okay=False, writable=True, path_type=Path)
    options = (
        click.option("--pdf", type=file, metavar="OUT", callback=_in_a_folder, help="Write the report to this file."),
        click.option("--lab", default="", metavar="NAME", help="The laboratory that heads the PDF."),
        click.option("--author", default="", metavar="NAME", help="Who is named in the PDF."),
        click.option("--paper", type=click.Choice(["A4", "Letter"], case_sensitive=False), default="A4"),
        click.option(
            "--decimal-mark",
            type=click.Choice([*MARKS, *MARKS.values()]),
            default="point",
            callback=lambda context, parameter, mark: MARKS.get(mark, mark),
            help="Not for --json.",
        ),
    )
    for option in reversed(options):
        command = option(command)
    return command


def say(line: str) -> None:
    """On standard error, with nothing in it that a terminal would obey."""
    click.echo(CONTROLS.sub(" ", line), err=True)


def read_file(file: str, most: int) -> bytes:
    """Returns at most so many bytes of a file, or of standard input for a dash. Raises DocumentError."""
    try:
        with click.open_file(file, "rb") as stream:
            return bytes(stream.read(most))
    except OSError as error:
        raise DocumentError([Issue("", f"The file {file} cannot be read: {error.strerror}.")]) from error


def print_json(data: Mapping[str, Any]) -> None:
    click.echo(json.dumps(data, ensure_ascii=False, allow_nan=False, indent=2).encode(errors="backslashreplace"))


def refuse(error: DocumentError, heading: str, *, as_json: bool) -> NoReturn:
    """Lists the faults, as JSON or under the heading, and exits."""
    if as_json:
        print_json(error.to_dict())
    else:
        say(heading)
        for line in str(error).splitlines():
            say(f"  {line}")
    sys.exit(BAD_INPUT)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None]]:
    """Gives a function of the fraction done. The bar appears on a terminal, once the work has proved to be long."""
    start = time.monotonic()
    bars: list[tuple[Any, Any]] = []

    def report(fraction: float) -> None:
        if not bars and sys.stderr.isatty() and time.monotonic() - start > _SECONDS_BEFORE_A_BAR:
            from rich.console import Console
            from rich.progress import Progress

            bar = stack.enter_context(Progress(console=Console(stderr=True), transient=True, redirect_stdout=False))
            bars.append((bar, bar.add_task(label, total=1)))
        for bar, task in bars:
            bar.update(task, completed=fraction)

    with ExitStack() as stack:
        yield report


def record(document: Mapping[str, Any], result: Mapping[str, Any], *, notes: Sequence[str], **heading: Any) -> Record:
    """Without a database to count reports, one is numbered by its time and its hash."""
    digest = sha256("\n".join(json.dumps(part, separators=(",", ":"), default=str) for part in (document, result)))
    now = datetime.now().astimezone()
    from_the_file = [{"path": "", "message": note} for note in notes]
    return Record(
        document=document,
        result={**result, "warnings": [*from_the_file, *result["warnings"]]},
        number=f"U-{now:%Y%m%d-%H%M%S}-{digest[:4].upper()}",
        time=now,
        versions=versions(),
        hash=digest,
        **heading,
    )


def prepare_printing() -> None:
    """Give Django's templates their default settings, and explain a WeasyPrint that cannot load."""
    from django.conf import settings

    if not settings.configured:
        settings.configure(USE_I18N=False)
    try:
        import weasyprint  # noqa: F401
    except OSError as error:
        raise click.ClickException(
            "A PDF needs the Pango libraries. On Debian or Ubuntu: "
            "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
        ) from error


def save(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise click.ClickException(f"{path} cannot be written: {error.strerror}.") from error
    say(f"Wrote {path}")
