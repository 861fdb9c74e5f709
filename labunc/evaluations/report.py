"""The PDF report of an evaluation, as the pages and the API send it."""

from django.http import FileResponse, QueryDict

from labunc.core.downloads import attachment
from labunc.evaluations.models import Evaluation
from labunc.reports.pages import pdf_options


def download(evaluation: Evaluation, query: QueryDict) -> FileResponse:
    from labunc.reports.pdf import report_pdf  # Only web processes need WeasyPrint.

    record = evaluation.record()
    return attachment(report_pdf(record, **pdf_options(record, query)), f"{evaluation.number}.pdf", "application/pdf")
