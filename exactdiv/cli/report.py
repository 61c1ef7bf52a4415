"""exactdiv report"""

from argparse import ArgumentParser, Namespace

from exactdiv import api, limits, tables
from exactdiv.cli import output
from exactdiv.cli.options import TABLE_HELP, add_reading, add_rule, read_allocation, read_table
from exactdiv.cli.terminal import note, progress
from exactdiv.errors import InputError
from exactdiv.names import Index
from exactdiv.sentences.amounts import what_was_read
from exactdiv.sentences.verdict import headline

SUMMARY = "Write the mediation report, as HTML or PDF."


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("table", metavar="TABLE", help=TABLE_HELP)
    parser.add_argument("-o", "--output", metavar="FILE", required=True, help="FILE.html or FILE.pdf")
    parser.add_argument("--proposal", metavar="ALLOCATION", help="the parties' own division, to be judged")
    parser.add_argument("--for", dest="party", metavar="PLAYER", help="write only this party's private statement")
    add_rule(parser)
    parser.add_argument("--title", default="Division of the items", help="the report's title")
    parser.add_argument("--date", default="", help="a date to print under the title (default none)")
    parser.add_argument(
        "--font", action="append", default=[], metavar="FILE", help="a font file for other scripts; may be repeated"
    )
    add_reading(parser, allocation=True)


def run(options: Namespace) -> int:
    from exactdiv import report

    inputs = [options.table, options.proposal, *options.font]
    suffix = output.check_target(options.output, [".html", ".htm", ".pdf"], inputs)
    draw = report.renderer(suffix, options.font)
    instance = read_table(options, options.proposal)
    note(what_was_read(instance))
    party = None if options.party is None else Index(instance.players, "player").find(options.party, "--for")
    proposal = read_allocation(options, options.proposal, instance) if options.proposal else None
    with progress("Writing the report"):
        with tables.naming(options.table):
            if instance.n * (instance.m + instance.n) > limits.REPORT_CELLS:
                raise InputError(
                    f"a report would show over {limits.REPORT_CELLS:,} values, which is the limit. "
                    "Merge small items into lots, or use solve."
                )
            solution = api.solve(instance, rule=options.rule)
        verdict = None if proposal is None else report.judge(solution, proposal)
        output.write(options.output, draw(report.compose(solution, verdict, party, options.title, options.date)))
    if verdict is not None:
        note(f"The proposal. {headline(verdict)}")
    note(f"Wrote {options.output}.")
    return 0 if verdict is None or verdict.ok else 1
