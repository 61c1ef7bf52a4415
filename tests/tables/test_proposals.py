import json

import pytest

import exactdiv
from exactdiv.tables import allocation_in
from tests.samples import TABLES, fractions
from tests.tables.books import xlsx

TABLE = "Item,Ana,Bo\nBoat,70,40\nCar,30,60"


def proposed(table, path):
    instance = exactdiv.read(table)
    return exactdiv.verify(instance, allocation_in(path, instance, None, None, None))


@pytest.mark.parametrize("name", ["proposal-owners.csv", "proposal-percent.csv"])
def test_samples(name):
    expected = json.loads((TABLES / "expected.json").read_text(encoding="utf-8"))[name]
    assert proposed(TABLES / expected["allocation_for"], TABLES / name).allocation == fractions(expected["allocation"])


@pytest.mark.parametrize(
    "content",
    [
        "1,0.25\n0,0.75",
        "Item,bo,ANA\ncar,3/4,1/4\nBoat,,1",
        "Proposal\n\n,Car,Boat,Total\nBo,75%,,75%\nAna,25%,100%,125%",
        "Item;Ana;Bo;Notes\nBoat;100;-;hers\nCar;25,000;75,000;\nTotal;125;75;",
        "Bo,Ana,Item\n,1,Boat\n0.75,0.25,Car",
        "Item,Ana,Bo\nBoat,X,\nCar,25,75",
        "Boat,Ana\nCar,Ana,25\nCar,Bo,75",
        "Who,Item,Market value,Anteil,Notes\nBo,Car,900,75%,x\nAna,Boat,500,,\nAna,Car,900,¼,",
        '{"Bo": {"Car": 0.75}, "Ana": {"Car": "1/4", "Boat": 1}}',
        xlsx({"Read me": [["Draft", 2]], "P": [["Item", "Ana", "Bo"], ["Boat", 1], ["Car", 0.25, 0.75]]}),
    ],
    ids=lambda content: str(content[:25]),
)
def test_forms(content, file):
    verdict = proposed(file(TABLE), file(content, "proposal"))
    assert (verdict.allocation, verdict.gaps["feasible"]) == (fractions([[1, "1/4"], [0, "3/4"]]), 0)


def test_names_that_are_numbers(file):
    verdict = proposed(file("7,3\n4,6"), file("Item,2,1\n2,1,\n1,,1", "proposal"))
    assert verdict.allocation == ((1, 0), (0, 1))


def test_percentages_that_miss_100_are_judged_and_not_mended(file):
    assert str(proposed(file(TABLE), file("Item,Ana,Bo\nBoat,100,\nCar,40,50", "p")).gaps["feasible"]) == "1/10"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Item,Anna,Bo\nBoat,1,\nCar,,1", 'cell B1.*"Anna". The nearest is "Ana"'),
        ("Item,Goes to\nBoot,Ana\nCar,Bo", 'cell A2.*The nearest is "Boat"'),
        ("Item,Goes to\nBoat,Ana", 'nothing is said of the item "Car"'),
        ("Item,Ana\nBoat,1\nCar,1", 'nothing is said of the player "Bo"'),
        ("Item,Goes to,Share\nBoat,Ana,\nCar,Ana,\nCar,Bo,1/2", "cell C3.*several owners"),
        ("Item,Goes to\nBoat,Ana\nBoat,Ana\nCar,Bo", "rows 2 and 3"),
        ("Item,Goes to\nBoat,Ana\nCar,Ana and Bo", "cell B3.*several players"),
        ("Item,Goes to\nBoat,\nCar,Bo", "cell B2: nobody"),
        ("Item,Ana,Bo\nBoat,1,\nCar,50,50", "neither to 1 nor to 100"),
        ("Item,Ana,Bo\nBoat,$1,\nCar,,1", "money"),
        ("1,0,0\n0,1,0", "3 items"),
    ],
)
def test_refusals(content, message, file):
    with pytest.raises(exactdiv.InputError, match=f"proposal: .*{message}"):
        proposed(file(TABLE), file(content, "proposal"))
