from datetime import UTC, date, datetime
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone
from PIL import Image

from labunc.accounts.logo import as_png
from labunc.accounts.models import Lab
from labunc.accounts.numbering import certificate_number
from labunc.audit.models import Entry
from labunc.core.errors import Refused

AS_IT_IS = {
    "name": "Example Laboratory",
    "address": "1 Example Street\r\nExampletown",
    "country_code": "de",
    "certificate_pattern": "C-{year}-{number:4}",
    "time_zone": "UTC",
    "decimal_mark": ".",
    "paper": "A4",
}


def picture(size=(30, 10), kind="PNG", mode="RGB", colour=0, **options):
    file = BytesIO()
    Image.new(mode, size, colour).save(file, kind, **options)
    return file.getvalue()


@pytest.fixture
def save(client_for, admin, lab):
    client = client_for(admin)
    return lambda **typed: client.post("/lab/", AS_IT_IS | typed, follow=True)


def test_only_what_changed_is_recorded(save):
    save()
    assert not Entry.objects.exists()
    page = save(one_person_lab="on", paper="Letter")
    assert Entry.objects.get().after == {"one_person_lab": True, "paper": "Letter"}
    assert "<del>A4</del> → <ins>Letter</ins>" in page.text


def test_the_logo_stays_until_it_is_removed(save):
    save(logo=SimpleUploadedFile("logo.jpg", picture((2400, 600), "JPEG")))
    save()
    stored = Image.open(BytesIO(Lab.current().logo))
    assert (stored.format, stored.size, Entry.objects.count()) == ("PNG", (1200, 300), 1)
    save(remove_logo="on")
    assert not Lab.current().logo


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "not a whole PNG"),
        (picture((300, 300))[:100], "not a whole PNG"),
        (picture((6000, 6000), mode="1"), "25 million pixels"),
    ],
    ids=["svg", "cut short", "huge when unpacked"],
)
def test_a_bad_logo_is_refused(content, cause, monkeypatch):
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", True)  # As after the first PDF.
    with pytest.raises(Refused, match=f"logo: .*{cause}"):
        as_png(content)


def test_a_logo_is_turned_upright_and_keeps_its_shades():
    turned = Image.Exif()
    turned[0x0112] = 6
    assert Image.open(BytesIO(as_png(picture(kind="JPEG", exif=turned)))).size == (10, 30)
    assert Image.open(BytesIO(as_png(picture(mode="I;16", colour=100 * 257)))).getpixel((0, 0)) == (100, 100, 100, 255)


@pytest.mark.parametrize("pattern", ["C-{year}", "{number}-{number}", "{day}-{number}", "{month}-{number}"])
def test_a_bad_pattern_is_refused_and_the_rest_is_kept(save, pattern):
    page = save(certificate_pattern=pattern, name="Typed name")
    assert list(page.context["form"].errors) == ["certificate_pattern"]
    assert 'value="Typed name"' in page.text
    assert Lab.current().name == "Example Laboratory"


def test_numbers_follow_the_pattern():
    assert certificate_number("K{yy}{month}/{number:3}", date(2026, 2, 1), 7) == "K2602/007"
    assert certificate_number("{year}-{number:2}", date(2026, 2, 1), 123) == "2026-123"


def test_pages_show_the_labs_time(save, monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: datetime(2025, 12, 31, 20, 0, tzinfo=UTC))
    assert "2026-01-01 01:45:00" in save(time_zone="Asia/Kathmandu").text
    assert Lab.current().today() == date(2026, 1, 1)


def test_first_steps_are_offered_until_they_are_done(client_for, admin, request):
    client = client_for(admin)
    steps = ["address and country", "Add your colleagues"]
    assert [step in client.get("/").text for step in steps] == [True, True]
    for done in ("lab", "technician"):
        request.getfixturevalue(done)
    assert [step in client.get("/").text for step in steps] == [False, False]
