from lxml import etree

from labunc.reports.causes import branches_of
from labunc.reports.ishikawa import diagram


def texts(budget):
    return ["".join(text.itertext()) for text in etree.fromstring(diagram(budget)).iter("{*}text")]


def sources(*names):
    return {"sources": [{"name": name} for name in names]}


def test_a_source_stands_once_on_the_branch_nearest_the_measurand():
    document = {
        "model": ["V = A * h", "A = d^2", "rho = m / V * d"],
        "inputs": {"m": sources("Balance"), "d": sources("Calliper"), "h": sources("Rule", "Tilt")},
    }
    measurands, branches = branches_of(document)
    assert measurands == ["rho"]
    assert [(branch.quantity, [cause.name for cause in branch.causes]) for branch in branches] == [
        ("m", ["Balance"]),
        ("V", ["Rule", "Tilt"]),
        ("d", ["Calliper"]),
    ]


def test_thirty_sources_are_all_named_and_none_covers_another():
    inputs = {f"x{i}": sources(*(f"Source {i}.{j}" for j in range(1 + i % 4))) for i in range(12)}
    svg = etree.fromstring(diagram({"model": ["y = " + " + ".join(inputs)], "inputs": inputs}))
    places = [(float(text.get("x")), float(text.get("y"))) for text in svg.iter("{*}text") if text.text]
    _, _, width, height = map(float, svg.get("viewBox").split())
    assert len(places) == 30
    assert all(0 <= x < width - 60 and 12 <= y <= height for x, y in places)
    assert all(abs(a[0] - b[0]) > 60 or abs(a[1] - b[1]) >= 12 for at, a in enumerate(places) for b in places[:at])


def test_a_result_gives_each_source_its_share():
    rows = [{"input": "x", "source": "Large", "share": 0.998}, {"input": "x", "source": "Small", "share": 0.002}]
    result = {
        "model": ["y = x"],
        "inputs": [{"name": "x", **sources("Large", "Small")}],
        "outputs": {"y": {"gum": {"budget": rows}}},
    }
    assert texts(result) == ["Large", "100 %", "Small", "<1 %", "y"]


def test_markup_stays_text():
    assert '<b a="1">&' in texts({"model": "y = x", "inputs": {"x": sources('<b a="1">&', "\x07")}})


def test_an_unfinished_or_circular_model_is_drawn_as_far_as_it_goes():
    assert diagram({}) == diagram({"model": ["y = x +"], "inputs": {"x": {}}}) == ""
    assert "Unnamed source" in texts({"model": ["a = y + x", "y = a"], "inputs": {"x": {"sources": [{}]}}})
