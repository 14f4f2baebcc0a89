"""Compares final states with herd7's, and with what hardware has shown."""

import pathlib

import inputs
import page
from measure import once, powercheck, require


def share(tests, holds):
    return f"{sum(map(holds, tests)):,} of {len(tests):,}" if tests else "No data"


def compare(suite):
    """Returns a suite's figures, its differences from herd7, and the tests with an impossible result."""
    table = inputs.expected(suite)
    quick = {row["file"]: row for row in once(powercheck("outcomes", "--format", "csv", "--condition-only", *table)).rows()}
    tests = [{**table[row["file"]], **row} for row in once(powercheck("outcomes", "--format", "csv", *table)).rows()]
    require(len(tests) == len(table), f"outcomes did not answer every test of {suite.name}")
    shown = [test for test in tests if test.get("hardware_validated") == "Ok"]
    robust = [test for test in tests if test["verdict"] == "robust"]
    weak = [test for test in tests if test["verdict"] != "robust"]
    unlike = [test for test in tests if test["observation"] != test["herd_observation"]]
    unsteady = [test for test in tests if test["observation"] != quick[test["file"]]["observation"]]
    figures = {
        "Tests": f"{len(tests):,}",
        "Exact answers": f"{sum(test['exact'] == 'true' for test in tests):,}",
        "Final states, each replayed": f"{sum(int(test['states']) for test in tests):,}",
        "Same observation as herd7": f"{len(tests) - len(unlike):,}",
        "Same observation with `--condition-only`": f"{len(tests) - len(unsteady):,}",
        "Conditions that hardware showed and that are reachable": share(shown, lambda test: test["validated"] == "true"),
        "Robust tests with exactly their SC states": share(robust, lambda test: test["beyondSc"] == "0"),
        "Other tests with a state beyond SC": share(weak, lambda test: int(test["beyondSc"]) > 0),
    }
    differences = [
        [f"`{pathlib.Path(test['file']).name}`", test["observation"], test["herd_observation"], test.get("hardware_validated", "")]
        for test in unlike
    ]
    wrong = unsteady + [test for test in shown if test["validated"] != "true"] + [test for test in robust if test["beyondSc"] != "0"]
    return figures, differences, [test["file"] for test in wrong]


def prints_as_herd(test):
    def lines(log):
        return [line for line in log.splitlines() if not line.startswith("Hash=")]

    ours = once(powercheck("outcomes", "--format", "herd", test)).output
    return lines(ours) == lines(pathlib.Path(f"{test}.expected").read_text())


def write(options):
    figures, differences, wrong = zip(*(compare(options.suites / name) for name in ("campaign", "community")))
    singles = options.some(sorted((options.suites / "instructions").glob("*.litmus")))
    unequal = [str(test) for test in singles if not prints_as_herd(test)]
    page.save(
        "outcomes",
        "Outcomes against herd7 and hardware",
        " --suites DIR",
        "`outcomes` runs on each suite with and without `--condition-only`. The campaign is that of Alglave, Maranget and"
        " Tautschnig's *Herding Cats*, and the hardware results are their published runs on POWER machines. herd7 is version"
        " 7.56.3 with `ppc.cat`.",
        page.table(["What", "Campaign", "Community"], [[name, *(suite[name] for suite in figures)] for name in figures[0]]),
        f"On {len(singles) - len(unequal)} of {len(singles)} tests of single instructions and compiler output,"
        " `--format herd` equals herd7's `.expected` file. The `Hash` line is left out of that comparison.",
        "## Differences",
        "[The manual](../docs/outcomes.md#where-herd7-differs) traces them to the machine's rules.",
        page.table(["Test", "powercheck", "herd7", "Seen on hardware"], sum(differences, [])),
    )
    faults = sum(wrong, unequal)
    require(not faults, "wrong outcomes: " + ", ".join(faults))
