"""Pages of lists that may run to a million rows."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest

PAGE_SIZE = 50
MOST_ROWS_SKIPPED = 500


class LongPaginator(Paginator[Any]):
    """Reaches a late page through the keys alone, so that the rows before it are neither read nor sorted whole."""

    def page(self, number: int | str) -> Page[Any]:
        page, rows = super().page(number), self.object_list
        if page.start_index() > MOST_ROWS_SKIPPED and isinstance(rows, QuerySet):
            page.object_list = rows.filter(pk__in=rows.values("pk")[page.start_index() - 1 : page.end_index()])
        return page


class SearchPaginator(Paginator[Any]):
    """Runs a search that no index serves once, for all its keys, and not once to count and again for the page."""

    def __init__(self, rows: QuerySet[Any], per_page: int) -> None:
        super().__init__(list(rows.values_list("pk", flat=True)), per_page)
        self.rows = rows

    def page(self, number: int | str) -> Page[Any]:
        page = super().page(number)
        page.object_list = self.rows.filter(pk__in=page.object_list)
        return page


def page_of(request: HttpRequest, rows: QuerySet[Any], size: int = PAGE_SIZE) -> Page[Any]:
    """The page that the address asks for with `page`. A list is taken to be a search if the address has a `q`."""
    paginator = SearchPaginator if request.GET.get("q", "").strip() else LongPaginator
    return paginator(rows, size).get_page(request.GET.get("page"))
