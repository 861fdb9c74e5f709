from datetime import timedelta

from django.utils import timezone


def test_work_that_waits_is_set_apart_from_news(client_for, viewer, technician, make_standard):
    def work_and_news(user):
        return client_for(user).get("/").text.split("For your information")

    make_standard("FINE")
    work, news = work_and_news(technician)
    assert "Standards due" not in work
    assert "No standard is due" in news

    make_standard("LATE", due_on=timezone.localdate() - timedelta(days=1))
    work, news = work_and_news(technician)
    assert "Overdue" in work
    assert "Nothing needs you today" not in work
    assert "Lately in the lab" in news

    work, news = work_and_news(viewer)
    assert "Nothing needs you today" in work
    assert "Overdue" in news
