"""Running another implementation over the families, and shrinking what it gets wrong."""

from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random
from typing import NamedTuple

from exactdiv.errors import InputError
from exactdiv.sentences.verdict import headline
from exactdiv.testing.assertions import account, judge
from exactdiv.testing.families import FAMILIES, Table
from exactdiv.testing.shrinking import Draws, replay, shrink
from exactdiv.testing.subjects import Misbehaviour, Subject

# What shrinking one failure may spend. Counts and not seconds, so that a seed repeats a run.
SHRINK_RUNS, SHRINK_HANGS = 300, 4


class _Trial(NamedTuple):
    cause: str  # "" if it passed; else "wrong", or a Misbehaviour's cause
    reason: str = ""
    details: Sequence[str] = ()
    gap: Fraction = Fraction(0)


@dataclass(frozen=True)
class Failure:
    family: str
    values: Table
    cause: str
    reason: str
    details: Sequence[str]
    example: int


@dataclass
class Findings:
    """One family's results, with one shrunk failure for each cause."""

    family: str
    examples: int = 0
    exact: int = 0
    failed: int = 0
    largest_gap: Fraction = Fraction(0)
    failures: list[Failure] = field(default_factory=list)
    printed: str = ""


@dataclass(frozen=True)
class Crosscheck:
    subjects: Callable[[], Subject]
    seed: int
    tolerance: Fraction
    required: Sequence[str] | None
    show_progress: Callable[[str], None]

    def _try(self, subject: Subject, values: Table) -> _Trial:
        if subject.stopped:
            raise CancelledError
        try:
            allocation = subject.ask(values)
        except Misbehaviour as error:
            return _Trial(error.cause, f"The tested code failed: {error}")
        try:
            verdict = judge(values, allocation, self.required, tolerance=self.tolerance)
        except InputError as error:
            return _Trial("unreadable", f"The tested code failed: it gave no allocation: {error}")
        gap = max(verdict.gaps[name] for name in verdict.required)
        return _Trial("", gap=gap) if verdict.ok else _Trial("wrong", headline(verdict), account(verdict), gap)

    def _shrunk(self, subject: Subject, family: str, draws: Draws, trial: _Trial, example: int) -> Failure:
        causes: list[str] = []

        def fails(values: Table) -> bool:
            nonlocal trial
            if len(causes) >= SHRINK_RUNS or causes.count("hang") >= SHRINK_HANGS:
                return False
            again = self._try(subject, values)
            causes.append(again.cause)
            trial = again if again.cause == trial.cause else trial
            return again is trial

        values = shrink(FAMILIES[family], draws, fails)
        return Failure(family, values, trial.cause, trial.reason, trial.details, example)

    def _run_family(self, subject: Subject, found: Findings, examples: int, tell: Callable[[str], None]) -> None:
        for example in range(examples):
            values, draws = replay(FAMILIES[found.family], [], Random(f"{self.seed} {found.family} {example}"))
            tell(found.family)
            trial = self._try(subject, values)
            found.examples += 1
            found.exact += not trial.cause and not trial.gap
            found.failed += bool(trial.cause)
            found.largest_gap = max(found.largest_gap, trial.gap)
            if trial.cause and trial.cause not in [failure.cause for failure in found.failures]:
                tell(f"{found.family}, shrinking a failure")
                found.failures.append(self._shrunk(subject, found.family, draws, trial, example))
            if trial.cause == "hang":
                break  # each further one would cost the whole timeout
        subject.close()
        found.printed = subject.printed

    def run(self, families: Sequence[str], examples: int, jobs: int) -> list[Findings]:
        """Each family has a subject and a seed of its own, so the findings do not depend on `jobs`."""
        findings = [Findings(family) for family in families[:examples]]
        subjects = [self.subjects() for _ in findings]

        def tell(doing: str) -> None:
            self.show_progress(f"{sum(found.examples for found in findings):,} of {examples:,} tables: {doing}")

        with ThreadPoolExecutor(jobs) as pool:
            try:
                tasks = [
                    pool.submit(self._run_family, subject, found, len(range(k, examples, len(findings))), tell)
                    for k, (subject, found) in enumerate(zip(subjects, findings))
                ]
                for task in tasks:
                    task.result()
            finally:
                for subject in subjects:
                    subject.stop()
        return findings
