import pytest

from labunc.calibrations.models import Customer
from labunc.core.paging import MOST_ROWS_SKIPPED, LongPaginator, SearchPaginator


@pytest.mark.parametrize("paginator", [LongPaginator, SearchPaginator])
@pytest.mark.parametrize("order", [["-id"], ["search_text", "id"]])
def test_late_pages_continue_the_list_with_one_query_each(monkeypatch, db, paginator, order, django_assert_num_queries):
    monkeypatch.setattr("labunc.core.paging.MOST_KEYS", MOST_ROWS_SKIPPED + 20)
    made = (Customer(name="ab"[n % 2], search_text=str(n % 7)) for n in range(3 * MOST_ROWS_SKIPPED + 10))
    Customer.objects.bulk_create(made)
    rows = Customer.objects.filter(name="a").order_by(*order)
    with django_assert_num_queries(1 + 8 + (paginator is SearchPaginator)):
        paged = [row for page in paginator(rows, 100) for row in page]
    assert paged == list(rows)
