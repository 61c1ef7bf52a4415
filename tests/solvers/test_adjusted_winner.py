from fractions import Fraction

from hypothesis import given, settings

import exactdiv
from tests.samples import dispute, randoms


def test_the_textbook_steps():
    steps = exactdiv.explain([[50, 20, 15, 10, 5], [40, 30, 10, 10, 10]]).adjusted_winner
    assert [(entry.item, str(entry.ratio)) for entry in steps.order] == [
        ("3", "3/2"), ("1", "5/4"), ("4", "1"), ("2", "2/3"), ("5", "1/2"),
    ]  # fmt: skip
    assert steps.start == (Fraction(75, 100), Fraction(40, 100))
    assert [(t.item, t.giver, t.share) for t in steps.transfers] == [("4", "1", 1), ("1", "1", Fraction(1, 6))]


@settings(max_examples=400)
@given(randoms)
def test_the_steps_end_on_the_allocation_that_solve_gives(random):
    values, options = dispute(random, 2, 7)
    explanation = exactdiv.explain(
        [values[0], values[-1]], normalize=options["normalize"], entitlements=[2, random.randint(1, 3)]
    )
    steps = explanation.adjusted_winner
    first = {entry.item: Fraction(entry.winner == "1") for entry in steps.order}
    for transfer in steps.transfers:
        first[transfer.item] += transfer.share if transfer.receiver == "1" else -transfer.share
    assert tuple(map(first.get, explanation.items)) == explanation.allocation[0]
    standings = [steps.start, *(transfer.levels for transfer in steps.transfers)]
    assert standings[-1] == explanation.levels
    if equation := steps.equation:
        assert {level + slope * equation.share for level, slope in zip(equation.levels, equation.slopes)} == {
            explanation.value
        }
