import pytest
from django.db import IntegrityError, transaction

from labunc.audit.models import Entry, Head
from labunc.audit.services import record


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize(
    "change",
    [
        lambda: Entry.objects.update(action="forged"),
        lambda: Entry.objects.all().delete(),
        lambda: Head.objects.all().delete(),
    ],
    ids=["update", "delete", "delete the head"],
)
def test_the_database_refuses_to_alter_the_trail(admin, change):
    record(admin, "created", admin)
    with pytest.raises(IntegrityError, match="frozen"), transaction.atomic():
        change()
    assert Entry.objects.get().action == "created"
