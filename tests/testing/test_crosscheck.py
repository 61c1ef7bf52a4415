import json
import shlex
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import exactdiv
from tests.samples import EXAMPLES
from tests.testing import solvers


@pytest.fixture
def crosscheck(run, tmp_path):
    shutil.copy(solvers.__file__, tmp_path)

    def command(*arguments):
        result = run("crosscheck", *arguments, "--json")
        document = json.loads(result.out)
        assert result.status == (not document["ok"]) == bool(document["failures"])
        return document

    return command


def program(name):
    return "--command", shlex.join([sys.executable, "solvers.py", name])


def still_running():
    pids = ",".join(Path("pids").read_text().split())
    states = subprocess.run(["ps", "-o", "stat=", "-p", pids], capture_output=True, text=True).stdout.split()
    return [state for state in states if not state.startswith("Z")]


def test_any_optimal_allocation_passes(crosscheck):
    document = crosscheck("solvers:another_optimum", "--examples", 70, "--jobs", 2)
    assert (document["ok"], document["examples"], len(document["families"])) == (True, 70, 13)


@pytest.mark.parametrize(
    ("fault", "family", "items"),
    [
        ("rounding", "generic", 1),
        ("drops_small_values", "mixed_magnitudes", 3),
        ("loses_coincident_items", "coincident", 2),
    ],
)
def test_planted_faults_are_caught_and_shrunk(fault, family, items, crosscheck):
    (failure,) = crosscheck(f"solvers:{fault}", "--families", family, "--examples", 40)["failures"]
    values = failure["values"]
    assert (failure["family"], failure["cause"]) == (family, "wrong")
    assert len(values[0]) <= items
    assert sorted(v for row in values for v in row)[len(values[0])] < 10
    assert not exactdiv.verify(values, getattr(solvers, fault)(values), tolerance="1e-6")
    assert crosscheck(*shlex.split(failure["command"])[2:])["failures"] == [failure]


def test_a_seed_repeats_a_run_with_any_jobs(crosscheck):
    arguments = "solvers:rounding", "--examples", 9, "--families", "disputed,zeros,near_miss"
    first = crosscheck(*arguments, "--seed", 5)
    assert crosscheck(*arguments, "--seed", 5, "--jobs", 3) == first
    assert crosscheck(*arguments, "--seed", 6)["families"] != first["families"]


@pytest.mark.parametrize(
    ("target", "cause", "words"),
    [
        (["solvers:raises"], "crash", "ZeroDivisionError at solvers.py"),
        (["solvers:dies"], "crash", "status 7"),
        (["solvers:exits"], "crash", "SystemExit"),
        (["solvers:nan"], "unreadable", '"nan" is not a number'),
        (["solvers:wrong_shape"], "unreadable", "2 rows"),
        (program("raises"), "crash", "ZeroDivisionError"),
        (program("exits"), "unreadable", "no JSON"),
        (program("wrong_shape"), "unreadable", "2 rows"),
    ],
)
def test_misbehaviour_is_the_tested_codes_doing(target, cause, words, crosscheck):
    (failure,) = crosscheck(*target, "--examples", 1)["failures"]
    assert (failure["cause"], failure["values"]) == (cause, [[1], [1], [1]])
    assert failure["reason"].startswith("The tested code")
    assert words in failure["reason"]


@pytest.mark.skipif(sys.platform == "win32", reason="uses ps")
@pytest.mark.parametrize("target", [["solvers:hangs"], program("hangs")], ids=["function", "program"])
def test_a_hung_child_is_ended_with_its_own_children(target, crosscheck):
    (failure,) = crosscheck(*target, "--families", "generic", "--timeout", 3)["failures"]
    assert failure["cause"] == "hang"
    assert still_running() == []


@pytest.mark.skipif(sys.platform == "win32", reason="uses ps")
def test_a_hung_child_is_ended_when_crosscheck_is(crosscheck):
    Path("pids").touch()
    with subprocess.Popen(
        [sys.executable, "-m", "exactdiv", "crosscheck", "solvers:hangs", "--timeout", "300"]
    ) as ours:
        while not Path("pids").read_text().endswith("\n") and ours.poll() is None:
            time.sleep(0.05)
        ours.terminate()
    assert (ours.returncode, still_running()) == (128 + signal.SIGTERM, [])


@pytest.mark.parametrize(
    "printing",
    ["print(x); print('{\"status\": 0}')", "print('50%\\r100% ', x)", "print(x); print('log\\n' * 900_000)"],
)
def test_the_answer_is_found_among_other_printing(printing, crosscheck):
    Path("p.py").write_text(
        f"m = len(__import__('json').loads(input())['values'][0]); x = [[1 / 3] * m] * 3\n{printing}"
    )
    command = shlex.join([sys.executable, "p.py"])
    document = crosscheck("--command", command, "--examples", 1, "--require", "equitable")
    assert document["ok"]
    assert ["ignored" in document["warnings"][0], "too low to reach disputed" in document["warnings"][1]] == [True] * 2


@pytest.mark.parametrize("target", [["solvers:noisy"], program("noisy")], ids=["function", "program"])
def test_stray_printing_is_reported_and_harms_nothing(target, crosscheck):
    document = crosscheck(*target, "--examples", 2)
    assert document["ok"]
    assert "iteration 1 \\x1b" in document["warnings"][0]


def test_no_shell_sees_the_command(crosscheck):
    assert crosscheck("--command", program("exact")[1] + " ; touch made > out", "--examples", 1)["ok"]
    assert not Path("made").exists()
    assert not Path("out").exists()


def test_positive_families_hold_no_zero(crosscheck):
    Path("paper.py").write_text("import exactdiv\nsolve = lambda v: exactdiv.solve(v, method='walk').allocation")
    assert crosscheck("paper:solve", "--families", "positive", "--examples", 22, "--jobs", 2)["ok"]
    assert not crosscheck("paper:solve", "--families", "zeros", "--examples", 1)["ok"]


def test_highs_passes_generic_tables_and_fails_on_mixed_magnitudes(crosscheck, tmp_path):
    shutil.copy(EXAMPLES / "highs.py", tmp_path)
    failures = crosscheck("highs:maxmin", "--families", "generic,mixed_magnitudes", "--examples", 30)["failures"]
    assert [failure["family"] for failure in failures] == ["mixed_magnitudes"]
