"""Pages of lists that may run to a million rows."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.functional import cached_property

PAGE_SIZE = 50
MOST_ROWS_SKIPPED = 500
MOST_KEYS = 2000


class LongPaginator(Paginator[Any]):
    """Reaches a late page through the keys alone, and from the nearer end, so that few rows are read or sorted."""

    def page(self, number: int | str) -> Page[Any]:
        page, rows = super().page(number), self.object_list
        start, end = page.start_index() - 1, page.end_index()
        if start >= MOST_ROWS_SKIPPED and isinstance(rows, QuerySet):
            keys = rows.values("pk")
            nearer = (
                keys[start:end] if start < self.count - end else keys.reverse()[self.count - end : self.count - start]
            )
            page.object_list = rows.filter(pk__in=nearer)
        return page


class SearchPaginator(LongPaginator):
    """For a search that no index serves. One that finds little is run once, and not again to count."""

    def __init__(self, rows: QuerySet[Any], per_page: int) -> None:
        super().__init__(rows, per_page)
        self.rows, self.keys = rows, list(rows.values_list("pk", flat=True)[:MOST_KEYS])

    @cached_property
    def count(self) -> int:
        return len(self.keys) if len(self.keys) < MOST_KEYS else self.rows.count()

    def page(self, number: int | str) -> Page[Any]:
        page = super().page(number)
        if page.end_index() <= len(self.keys):
            page.object_list = self.rows.filter(pk__in=self.keys[max(page.start_index() - 1, 0) : page.end_index()])
        return page


def page_of(request: HttpRequest, rows: QuerySet[Any], size: int = PAGE_SIZE) -> Page[Any]:
    """The page that the address asks for with `page`. A list is taken to be a search if the address has a `q`."""
    paginator = SearchPaginator if request.GET.get("q", "").strip() else LongPaginator
    return paginator(rows, size).get_page(request.GET.get("page"))
