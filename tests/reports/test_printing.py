"""WeasyPrint reads the product's own static files and nothing else."""

import pytest

from labunc.reports.equations import typeset
from labunc.reports.numbers import Numbers
from labunc.reports.printing import STATIC_URL, StaticFetcher


@pytest.mark.parametrize("name", ["css/print.css", "fonts/SourceSansPro-Regular.ttf"])
def test_static_files_are_served(name):
    assert len(StaticFetcher().fetch(STATIC_URL + name).read()) > 1000


def test_no_other_file_is_served(tmp_path):
    file = tmp_path / "private.css"
    file.write_text("p {}")
    for url in (
        file.as_uri(),
        f"{STATIC_URL}{file}",
        f"{STATIC_URL}../pyproject.toml",
        f"{STATIC_URL}%2e%2e/pyproject.toml",
        "data:text/css,p{}",
    ):
        with pytest.raises(ValueError, match="only labunc's own static files"):
            StaticFetcher().fetch(url)


def test_no_server_is_asked(receiver):
    with pytest.raises(ValueError, match="only labunc's own static files"):
        StaticFetcher().fetch(receiver.url)


def test_an_equation_is_drawn_unless_the_font_lacks_its_script():
    assert typeset("y = sqrt(x)/2", Numbers(), on_paper=True).startswith("<img")
    assert typeset("y = 温度/2", Numbers(), on_paper=True) == "<code>y = 温度/2</code>"


def test_an_equation_takes_the_decimal_comma():
    mathml = typeset("y = hypot(0.5, x)", Numbers(","))
    assert "<mn>0,5</mn><mo>;</mo>" in mathml
