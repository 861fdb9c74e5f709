import sys
from datetime import datetime
from pathlib import Path

import click

from labunc.cli import startup
from labunc.reports import standalone


@click.command("validate")
@click.option("--verbose", "-v", is_flag=True, help="List every figure, and not only those that miss.")
@standalone.pdf_options
def command(verbose: bool, pdf: Path | None, **heading: str) -> None:
    """Run every reference case on this installation (ISO/IEC 17025, 7.11). Exit status 1 if any figure misses.

    Where the installation has a database, also name each certificate whose DCC may hold a false SI value.
    """
    from labunc.reports import terminal
    from labunc.reports.numbers import Numbers
    from labunc.reports.validation import content, running

    with standalone.progress_bar("Running the reference cases") as progress:
        findings = running.run(progress)
    findings["doubtful_records"] = _doubtful_records()
    terminal.show(content.digest(findings, Numbers(heading["decimal_mark"]), verbose=verbose))
    if pdf:
        standalone.prepare_printing()
        from labunc.reports.pdf import validation_pdf

        now = datetime.now().astimezone()
        standalone.save(pdf, validation_pdf(findings, number=f"V-{now:%Y%m%d-%H%M%S}", time=now, **heading))
    sys.exit(0 if findings["holds"] else 1)


def _doubtful_records() -> list[dict[str, str]]:
    """The database is only read. Validating neither creates nor migrates one."""
    from labunc.reports.validation import running
    from labunc.settings import environment

    if not (environment.text("LABUNC_DATABASE_URL") or environment.sqlite_file().exists()):
        return []
    try:
        startup.setup()
        return running.doubtful_records()
    except Exception as error:  # Whatever is wrong with the records, the verdict on the cases must still be given.
        standalone.say(f"The issued certificates were not checked, since the database cannot be read: {error}")
        return []
