"""Compares powercheck's verdicts with those of the suites."""

import collections

import inputs
import page
from measure import once, powercheck

SUITES = {
    "campaign": "The *Herding Cats* tests of Alglave, Maranget and Tautschnig; herd7 7.56.3",
    "community": "Tests from herdtools7, Dat3M and perfbook; herd7 7.56.3",
    "generated": "Generated near the border of robustness; a separate SMT prototype",
    "atomics": "The same with `lwarx` and `stwcx.`; the same prototype",
    "lwarx-order": "Programs that turn on whether a `lwarx` waits for earlier atomics; the same prototype",
    "algorithms": "Looping locks and queues; a separate explicit prototype",
    "trencher": "Egor Derevenetc's Trencher examples without `lock`; the same prototype",
}


def expected(suite):
    return {path: row["verdict"] for path, row in inputs.expected(suite).items()}


def check(paths, *flags):
    cost = once(powercheck("check", "--format", "csv", *flags, *paths))
    return cost, cost.rows()


def suite_row(suite, engine, *flags):
    verdicts = expected(suite)
    cost, rows = check(verdicts, "--engine", engine, *flags)
    matches = sum(row["verdict"] == verdicts[row["file"]] for row in rows)
    unknown = sum(row["verdict"] == "unknown" for row in rows)
    crossed = sum(row["crossChecked"] == "true" for row in rows)
    counts = [f"{count:,}" for count in (len(verdicts), matches, unknown, len(rows) - matches - unknown, crossed)]
    return [f"`{suite.name}`", " ".join([engine, *flags]), *counts, f"{cost.cpu:.1f}", f"{cost.megabytes:.0f}"]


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
    suites = options.suites
    rows = [suite_row(suites / name, engine) for name in options.some(SUITES) for engine in ("both", "smt", "explicit")]
    rows.insert(2, suite_row(suites / "campaign", "smt", "--degree", "full"))
    page.save(
        "agreement",
        "Agreement with the suites",
        " --suites DIR",
        "Each row is one run of `check --engine ...` on a suite whose verdicts are known. The SMT engine's unknowns are"
        " programs that loop beyond its bound. The suites are not part of this project, and the verdicts that come from a"
        " prototype are model-labelled. " + page.COMPILER_SWITCH,
        page.table(["Suite", "Engine", "Programs", "Match", "Unknown", "Differ", "Cross-checked", "CPU s", "MB"], rows),
        page.table(["Suite", "Origin; source of its verdicts"], [[f"`{name}`", text] for name, text in SUITES.items()]),
        paper_model(suites / "campaign"),
        "## Files without an expected verdict",
        unlabelled(suites / "instructions", "*.litmus") + "\n" + unlabelled(suites / "trencher", "*.txt"),
    )
