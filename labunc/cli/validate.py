import sys
from datetime import datetime
from pathlib import Path

import click

from labunc.reports import standalone


@click.command("validate")
@click.option("--verbose", "-v", is_flag=True, help="List every figure, and not only those that miss.")
@standalone.pdf_options
def command(verbose: bool, pdf: Path | None, **heading: str) -> None:
    """Run every reference case on this installation (ISO/IEC 17025, 7.11). Exit status 1 if any figure misses."""
    from labunc.reports import terminal
    from labunc.reports.numbers import Numbers
    from labunc.reports.validation import content, running

    with standalone.progress_bar("Running the reference cases") as progress:
        findings = running.run(progress)
    terminal.show(content.digest(findings, Numbers(heading["decimal_mark"]), verbose=verbose))
    if pdf:
        standalone.prepare_printing()
        from labunc.reports.pdf import validation_pdf

        now = datetime.now().astimezone()
        standalone.save(pdf, validation_pdf(findings, number=f"V-{now:%Y%m%d-%H%M%S}", time=now, **heading))
    sys.exit(0 if findings["holds"] else 1)
