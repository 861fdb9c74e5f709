"""A pasted table of points keeps its rows, whichever cells are empty."""

import random

import pytest

from labunc.exchange.readings import read_readings
from labunc.exchange.readings.offers import offers


def pasted(text, **options):
    """The rows of the columns that are chosen in advance."""
    readings = read_readings(text)
    chosen = [offer for offer in offers(readings.columns, "", many=True, **options) if offer.chosen]
    return [list(row) for row in zip(*(offer.to_dict(readings.length)["texts"] for offer in chosen), strict=True)]


@pytest.mark.parametrize("separator", ["\t", ";", ","])
@pytest.mark.parametrize("headings", [[], [["Nominal", "Error", "U"]]])
def test_rows_stay_rows(separator, headings):
    chance = random.Random(1)
    for _ in range(150):
        rows = [[str(n), f"{chance.uniform(-1, 1):.2f}", f"{chance.uniform(0.1, 0.9):.4f}"] for n in range(1, 7)]
        for row in chance.sample(rows, chance.randint(1, 5)):
            for column in chance.sample(range(3), chance.randint(1, 2)):
                row[column] = ""
        text = "\n".join(map(separator.join, headings + rows))
        assert pasted(text, points=True) == rows, text


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("0.1\n\n0.3\n0.7\n", ["0.1", "", "0.3", "0.7"]),
        ("\n0.2\n0.3\n", ["", "0.2", "0.3"]),
        ("Error\n\n0.2\n-\n0.4", ["", "0.2", "", "0.4"]),
        ("0.1\n\n0.2\n\n0.3\n\n0.9\n", ["0.1", "0.2", "0.3", "0.9"]),
        ("Error\n-----\n0.1\n# again\n0.2", ["0.1", "0.2"]),
    ],
)
def test_an_empty_line_in_one_column_is_an_empty_cell(text, column):
    assert pasted(text, points=True) == [[text] for text in column]


def test_rows_that_are_series_keep_their_gaps():
    assert pasted("x\t1.5\t2.5\t3.5\t4.5\ny\t0.1\t\t0.3\t0.4", points=True)[1:3] == [["2.5", ""], ["3.5", "0.3"]]


def test_an_empty_column_keeps_its_place():
    assert [column.empty_before for column in read_readings("10\t\t0.02\n20\t\t0.03").columns] == [0, 1]


@pytest.mark.parametrize(
    ("heading", "second", "is_counter", "is_point"),
    [
        ("Nominal\tError\n", "0.0{}", False, True),
        ("Voltage\tCurrent\n", "0.0{}", False, True),
        ("", "{}.02", False, True),
        ("", "0.0{}", True, True),
        ("No.\tMass\n", "0.0{}", True, False),
        ("Run\tMass\n", "{}.02", True, False),
    ],
)
def test_one_to_five_are_nominal_values_unless_they_number_the_rows(heading, second, is_counter, is_point):
    text = heading + "\n".join(f"{n}\t{second.format(n)}" for n in range(1, 6))
    assert read_readings(text).columns[0].counter is is_counter
    assert len(pasted(text, points=True)[0]) == 1 + is_point
    assert len(pasted(text)[0]) == 1
