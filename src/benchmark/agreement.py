"""Compares powercheck's verdicts with those of the suites."""

import collections
import csv
import io

import page
from measure import once, powercheck

SUITES = {
    "campaign": "The *Herding Cats* tests of Alglave, Maranget and Tautschnig; herd7 7.56.3",
    "community": "Tests from herdtools7, Dat3M and perfbook; herd7 7.56.3",
    "generated": "Generated near the border of robustness; a separate SMT prototype",
    "atomics": "The same with `lwarx` and `stwcx.`; the same prototype",
    "algorithms": "Looping locks and queues; a separate explicit prototype",
    "trencher": "Egor Derevenetc's Trencher examples without `lock`; the same prototype",
}


def expected(suite):
    with open(suite / "expected.tsv", encoding="utf-8") as table:
        return {str(suite / row["file"]): row["verdict"] for row in csv.DictReader(table, delimiter="\t")}


def check(paths, *flags):
    cost = once(powercheck("check", "--format", "csv", *flags, *paths))
    return cost, list(csv.DictReader(io.StringIO(cost.output)))


def suite_row(suite, engine):
    verdicts = expected(suite)
    cost, rows = check(verdicts, "--engine", engine)
    matches = sum(row["verdict"] == verdicts[row["file"]] for row in rows)
    unknown = sum(row["verdict"] == "unknown" for row in rows)
    crossed = sum(row["crossChecked"] == "true" for row in rows)
    counts = [f"{count:,}" for count in (len(verdicts), matches, unknown, len(rows) - matches - unknown, crossed)]
    return [f"`{suite.name}`", engine, *counts, f"{cost.cpu:.1f}", f"{cost.megabytes:.0f}"]


def paper_model(campaign):
    verdicts = expected(campaign)
    _, rows = check([campaign], "--model", "paper")
    changed = [row for row in rows if row["verdict"] != verdicts[row["file"]]]
    names = ", ".join(f"`{row['name']}`" for row in changed)
    kinds = ", ".join(sorted({row["verdict"] for row in changed}))
    return f"Under `--model paper`, {len(changed)} campaign tests get another verdict ({kinds}): {names}."


def unlabelled(folder, pattern):
    _, rows = check(sorted(folder.glob(pattern)))
    counts = collections.Counter(row["verdict"] for row in rows)
    open_ones = [
        f"\n  - `{row['name']}`: {row['basis'].replace(str(folder) + '/', '')}"
        for row in rows
        if row["verdict"] not in ("robust", "not-robust")
    ]
    summary = ", ".join(f"{count} {verdict}" for verdict, count in sorted(counts.items()))
    return f"- All {len(rows)} files of `{folder.name}`: {summary}." + "".join(open_ones)


def write(options):
    suites = options.suites.resolve()
    rows = [suite_row(suites / name, engine) for name in SUITES for engine in ("both", "smt", "explicit")]
    page.save(
        "agreement",
        "Agreement with the suites",
        " --suites DIR",
        "Each row is one run with default options. The SMT engine's unknowns are programs that loop beyond its"
        " bound. The suites are not part of this project.",
        page.table(["Suite", "Engine", "Programs", "Match", "Unknown", "Differ", "Cross-checked", "CPU s", "MB"], rows),
        page.table(["Suite", "Origin; source of its verdicts"], [[f"`{name}`", text] for name, text in SUITES.items()]),
        paper_model(suites / "campaign"),
        "## Files without an expected verdict",
        unlabelled(suites / "instructions", "*.litmus") + "\n" + unlabelled(suites / "trencher", "*.txt"),
    )
