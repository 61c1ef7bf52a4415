"""Prints the tables of docs/benchmarks.md. Name sections as arguments to run only those."""

import compileall
import json
import platform
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import pairwise
from pathlib import Path
from random import Random
from statistics import median
from tempfile import TemporaryDirectory

import peers
from peers import Table

import exactdiv
from exactdiv.certificate import check

# Players, items, and the ratios to HiGHS that are required and hoped for.
SIZES = [
    (3, 10, 3, 10),
    (3, 10_000, 5, 25),
    (3, 100_000, 15, 50),
    (10, 1_000, 2, 5),
    (20, 200, 0.5, 2),
    (50, 500, 0.25, 1),
]
SEEDS = range(3)
Job = Callable[[], object]
missed: list[str] = []


def uniform(n: int, m: int, seed: int = 0, high: int = 1000) -> Table:
    random = Random(seed)
    return [[random.randint(1, high) for _ in range(m)] for _ in range(n)]


def identical(n: int, m: int, seed: int) -> Table:
    return uniform(1, m, seed) * n


def nearly_identical(n: int, m: int, seed: int) -> Table:
    (base,) = uniform(1, m, seed)
    return [[1000 * v + noise for v, noise in zip(base, row)] for row in uniform(n, m, seed + 100, 3)]


def best_time(job: Job, least: int = 3) -> float:
    times: list[float] = []
    while len(times) < least or (sum(times) < 0.3 and len(times) < 200):
        began = time.perf_counter()
        job()
        times.append(time.perf_counter() - began)
    return min(times)


def best_times(jobs: Sequence[Job], rounds: int = 4) -> list[float]:
    """The jobs take turns, so that a slow spell of the machine does not fall on one of them alone."""
    return list(map(min, zip(*[[best_time(job, 1) for job in jobs] for _ in range(rounds)])))


def solving(values: Table, rule: str = "equitable") -> Job:
    return lambda: exactdiv.solve(values, rule=rule).allocation


def medians(jobs_by_seed: Iterable[Sequence[Job]]) -> list[float]:
    return list(map(median, zip(*map(best_times, jobs_by_seed))))


def floor(values: Table) -> None:
    """One bare pass: each cell times a weight, against its column's best so far."""
    best = [0] * len(values[0])
    for weight, row in enumerate(values, 1000):
        best = [bid if (bid := weight * v) > price else price for v, price in zip(row, best)]


def peak_megabytes(values: Table) -> float:
    tracemalloc.start()
    _ = exactdiv.solve(values).allocation
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def figure(number: float) -> str:
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def ms(seconds: float) -> str:
    return f"{figure(1000 * seconds)} ms"


def size(n: int, m: int) -> str:
    return f"{n} x {m:,}"


def judged(text: str, met: bool, what: str) -> str:
    missed.extend([] if met else [what])
    return text if met else f"{text} (missed)"


def header(*cells: str) -> None:
    print(f"\n| {' | '.join(cells)} |\n|{'---|' * len(cells)}")


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def agree(peer: str, same: bool) -> None:
    if not same:
        sys.exit(f"{peer} disagrees with exactdiv on the value")


def against_highs() -> None:
    header("Players x items", "exactdiv", "HiGHS", "Ratio", "Must", "Aim", "Floor", "Memory")
    for n, m, must, aim in SIZES:
        ours, theirs = [], []
        for seed in SEEDS:
            values = uniform(n, m, seed)
            before = best_time(solving(values))
            seconds, value, _ = peers.highs(values, 1 if m > 10_000 else 3 if m > 10 else 100)
            agree("HiGHS", abs(value - exactdiv.solve(values).utilities[0]) < 1e-6)
            ours.append(min(before, best_time(solving(values))))
            theirs.append(seconds)
        ratio = median(theirs) / median(ours)
        row(
            *(size(n, m), ms(median(ours)), ms(median(theirs)), f"{ratio:.1f}x"),
            judged(f"{must}x", ratio >= must, f"HiGHS at {size(n, m)}"),
            f"{aim}x{'' if ratio >= aim else ' (missed)'}",
            ms(best_time(partial(floor, values))),
            f"{figure(peak_megabytes(values))} MB",
        )


def against_exact_solvers() -> None:
    header("Players x items", "exactdiv", "QSopt_ex", "Ratio (must be 3x)", "SymPy's simplex")
    for n, m in [(3, 10), (3, 30), *(entry[:2] for entry in SIZES[1:])]:
        values = uniform(n, m)
        ours, value = best_time(solving(values)), exactdiv.solve(values).utilities[0]
        cells = ["over 60 s" if peers.has_qsopt() else "not installed", "", ""]
        if peers.has_qsopt() and (result := peers.qsopt(values, 10)):
            agree("QSopt_ex", result[1] == value)
            ours = min(ours, best_time(solving(values)))
            ratio = result[0] / ours
            cells[:2] = ms(result[0]), judged(f"{figure(ratio)}x", ratio >= 3, f"QSopt_ex at {size(n, m)}")
        if n * m <= 100:
            seconds, theirs = peers.sympy_simplex(values)
            agree("SymPy", theirs == value)
            cells[2] = ms(seconds)
        row(size(n, m), ms(ours), *cells)


def growth() -> None:
    header("Three players", "1,000 items", "10,000", "100,000", "Growth (at most 15x)")
    kinds = {"Values 1..1000": uniform, "Values 1..3": partial(uniform, high=3)}
    for name, make in (kinds | {"Identical players": identical, "Nearly identical": nearly_identical}).items():
        times = medians([solving(make(3, m, seed)) for m in (1_000, 10_000, 100_000)] for seed in SEEDS)
        ratios = [b / a for a, b in pairwise(times)]
        row(name, *map(ms, times), judged(", ".join(f"{r:.1f}x" for r in ratios), max(ratios) <= 15, name))


def audits() -> None:
    header("In solves (at most 5)", "`verify`, right answer", "`check`", "`verify`, HiGHS's floats")
    for n, m, _, _ in SIZES:
        values = uniform(n, m)
        certificate = exactdiv.solve(values).certificate
        text, shares = json.dumps(certificate), json.dumps(certificate["allocation"])
        jobs = [lambda v=values, x=shares: exactdiv.verify(v, json.loads(x)), partial(check, text)]
        if m <= 10_000:
            jobs.append(partial(exactdiv.verify, values, peers.highs(values, 1)[2]))
        one_solve, *times = best_times([solving(values), *jobs])
        ratios = [seconds / one_solve for seconds in times]
        cells = [judged(f"{ratio:.1f}", ratio <= 5, f"audit at {size(n, m)}") for ratio in ratios]
        row(size(n, m), *cells, *[""] * (3 - len(cells)))


def run(arguments: Sequence[str]) -> str:
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, check=True).stdout


def others() -> None:
    header("Measure", "Result", "Bound")
    tables = [uniform(15, 100, seed) for seed in SEEDS]
    nash, equitable = medians([solving(values, "nash"), solving(values)] for values in tables)
    row(
        "Nash at 15 x 100",
        f"{ms(nash)}, {nash / equitable:.1f}x the equitable rule",
        judged("10x", nash <= 10 * equitable, "Nash"),
    )

    compileall.compile_dir(Path(exactdiv.__file__).parent, quiet=1)  # as installing it does
    paper = str(Path(__file__).parents[1] / "docs/examples/paper.json")
    command, bare = best_times([partial(run, ["-m", "exactdiv", "solve", paper]), partial(run, ["-c", ""])], 9)
    extra = command - bare
    row(
        "The command on the paper's example",
        f"{ms(extra)} more than bare Python",
        judged("200 ms", extra <= 0.2, "start"),
    )

    seconds, kilobytes = map(float, run([__file__, "--million"]).split())
    row(
        "3 x 1,000,000",
        f"{ms(seconds)}, {kilobytes / 1000:.0f} MB for the process",
        judged("1 GB", kilobytes <= 1e6, "memory"),
    )

    with TemporaryDirectory() as folder:
        jobs = []
        for m in (10_000, 100_000):
            lines = [
                f"Lot {j};{';'.join(f'{v // 100},{v % 100:02} €' for v in column)}"
                for j, column in enumerate(zip(*uniform(3, m, 0, 10**7)))
            ]
            path = Path(folder, f"{m}.csv")
            path.write_text("\n".join(["Item;Ana;Björn;Chloé", *lines]), encoding="utf-8")
            jobs.append(partial(exactdiv.read, path))
        times = best_times(jobs, 2)
    ratio = times[1] / times[0]
    row(
        "Reading a CSV of money, 10,000 and 100,000 rows",
        f"{ms(times[0])} and {ms(times[1])}, {ratio:.1f}x",
        judged("15x", ratio <= 15, "reading"),
    )


def slow_cases() -> None:
    header("Input", "Time")
    values, random = uniform(3, 10_000), Random(0)
    noisy = [[float(x) + random.random() / 1e10 for x in row] for row in exactdiv.solve(values).allocation]
    cases = {
        "`verify` of 3 x 10,000, every share the float 1/3": partial(exactdiv.verify, values, [[1 / 3] * 10_000] * 3),
        "`verify` of 3 x 10,000, noise of up to 1e-10 on every share": partial(exactdiv.verify, values, noisy),
        "`--method walk` on 3 x 10,000": partial(exactdiv.solve, values, method="walk"),
        "20 x 20, values of 1,000 digits": solving(uniform(20, 20, 0, 10**1000 - 1)),
        "200 x 1,000": solving(uniform(200, 1_000)),
    }
    for name, job in cases.items():
        row(name, ms(best_time(job, 1)))


def million() -> None:
    values = uniform(3, 1_000_000)
    began = time.perf_counter()
    _ = exactdiv.solve(values).allocation
    seconds = time.perf_counter() - began
    # VmHWM, unlike ru_maxrss, does not inherit the parent's peak.
    print(seconds, Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


SECTIONS = {
    "highs": against_highs,
    "exact": against_exact_solvers,
    "growth": growth,
    "audits": audits,
    "others": others,
    "slow": slow_cases,
}

if __name__ == "__main__":
    if sys.argv[1:] == ["--million"]:
        sys.exit(million())
    print(f"Python {platform.python_version()} on {platform.machine()}")
    for section in sys.argv[1:] or SECTIONS:
        SECTIONS[section]()
    print(
        "\nThe peers that ran agree on every value.",
        f"Missed: {', '.join(missed)}." if missed else "Every bound is met.",
    )
    sys.exit(bool(missed))
