"""Decides assertions and liveness on Power, for the library and for two suites."""

import inputs
import page
from measure import ROOT, once, powercheck

PROPERTIES = ["assertions", "liveness"]
SUITES = {
    "spins": "Campaign tests whose loads became waits, and whose stores became retried exchanges; herd7",
    "real-bugs": "Ordering bugs of Linux, Go, OpenJDK, Erlang and Qthreads, before and after the fix; their reports",
}


def algorithm(program):
    cost = once(powercheck("check", "--format", "jsonl", "--property", ",".join(PROPERTIES), program))
    record = cost.record()
    cells = [f"`{program.stem}`"]
    for name in PROPERTIES:
        cells += [record[name]["power"], record[name]["basis"].replace("|", "\\|")]
    return record, [*cells, f"{cost.wall:.1f}"]


def library(options):
    programs = options.some(sorted((ROOT / "litmus/algorithms").glob("*.pwr"), key=lambda program: program.stem))
    results = {program.stem: algorithm(program) for program in programs}
    answers = {stem: [record[name]["power"] for name in PROPERTIES] for stem, (record, _) in results.items()}
    broken = [words for stem, words in answers.items() if stem.endswith("-broken")]
    correct = [words for stem, words in answers.items() if not stem.endswith("-broken")]
    summary = (
        f"Of the {len(correct)} correct algorithms, the assertions are proved for {sum(words[0] == 'hold' for words in correct)},"
        f" liveness is proved for {sum(words[1] == 'hold' for words in correct)}, and {sum('fail' in words for words in correct)}"
        f" fail. Of the {len(broken)} broken ones, {sum('fail' in words for words in broken)} are shown to fail or to hang."
    )
    header = ["Program", "Assertions", "Rests on", "Liveness", "Rests on", "Seconds"]
    return summary, page.table(header, [cells for _, cells in results.values()])


def suite_row(suite):
    table = inputs.expected(suite)
    cost = once(powercheck("check", "--format", "csv", "--property", "assertions", *table))
    rows = cost.rows()
    matches = sum(row["assertions_on_power"] == table[row["file"]]["assertions_on_power"] for row in rows)
    unknown = sum(row["assertions_on_power"] == "unknown" for row in rows)
    crossed = sum(row["crossChecked"] == "true" for row in rows)
    counts = [len(table), matches, unknown, len(table) - matches - unknown, crossed]
    return [f"`{suite.name}`", SUITES[suite.name], *counts, f"{cost.cpu:.1f}"]


def write(options):
    page.save(
        "correctness",
        "Assertions and liveness on Power",
        " --suites DIR",
        "`hold` is a proof for any number of rounds, and `fail` comes with a run that was replayed. `unknown` means that"
        " nothing failed within the bound or the time.",
        "## The library",
        "Each row is one run of `check --property assertions,liveness` on a program in `litmus/algorithms/`, with the"
        " default limit of 60 s. The time is that of the whole process.",
        *library(options),
        "## Suites",
        "Each row is one run of `check --property assertions`, which takes a litmus test's condition as its assertion. The"
        " suites are not part of this project.",
        page.table(
            ["Suite", "Origin; source of its answers", "Programs", "Match", "Unknown", "Differ", "Cross-checked", "CPU s"],
            [suite_row(options.suites / name) for name in SUITES],
        ),
    )
