"""The PDF report of an evaluation, as the pages and the API send it."""

from django.http import FileResponse, QueryDict

from labunc.core.downloads import attachment
from labunc.core.errors import Conflict
from labunc.evaluations.models import Evaluation, Status


def download(evaluation: Evaluation, query: QueryDict) -> FileResponse:
    if evaluation.status != Status.DONE:
        raise Conflict(f"Only an evaluation that is done has a report; this one is {evaluation.status}.")
    from labunc.reports.pages import pdf_options
    from labunc.reports.pdf import report_pdf

    record = evaluation.record()
    return attachment(report_pdf(record, **pdf_options(record, query)), f"{evaluation.number}.pdf", "application/pdf")
