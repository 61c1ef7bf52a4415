"""exactdiv template"""

import csv
from argparse import ArgumentParser, Namespace

from exactdiv.cli import output
from exactdiv.cli.terminal import note
from exactdiv.errors import InputError

SUMMARY = "Write a blank sheet to fill in."


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--names", metavar="A,B,C", required=True, help="the players")
    parser.add_argument("--items", metavar="X,Y,Z", help="the items, if they are known already")
    parser.add_argument("-o", "--output", metavar="FILE.csv", required=True, help="a file that does not exist yet")


def _split(flag: str, text: str) -> list[str]:
    """Names between commas. One that holds a comma is written in quotes."""
    try:
        (names,) = csv.reader([text], skipinitialspace=True, strict=True)
    except csv.Error:
        raise InputError(f"{flag}: it holds a line break or an open quote. Separate the names by commas.") from None
    return [" ".join(name.split()) for name in names or [""]]


def run(options: Namespace) -> int:
    from exactdiv.tables.template import template

    output.check_target(options.output, [".csv"])
    items = [] if options.items is None else _split("--items", options.items)
    output.write(options.output, template(_split("--names", options.names), items), replace=False)
    note(f"Wrote {options.output}. Give each item a row, and let each player spread 100 points over the items.")
    return 0
