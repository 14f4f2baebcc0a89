"""Repairs programs that are not robust, and checks each repair afresh."""

import pathlib

import inputs
import page
from measure import ROOT, once, powercheck

COSTS = {"sync": 3, "lwsync": 2, "isync": 1}
COLUMNS = [*COSTS, "Cost", "Optimal", "Seconds", "CPU s", "Read back"]


def not_robust(suite):
    return [pathlib.Path(path) for path, row in inputs.expected(suite).items() if row["verdict"] == "not-robust"]


def count(kind, records):
    return sum(fence["fence"] == kind for record in records for fence in record.get("fences", []))


def check(*arguments):
    return once(powercheck("check", "--format", "jsonl", "--property", "robustness", *arguments))


def repair(program, options):
    output = options.scratch / program.name
    cost = once(powercheck("fence", "--format", "jsonl", program, "-o", output))
    record = cost.record()
    times = [f"{cost.wall:.1f}", f"{cost.cpu:.1f}"]
    if record["verdict"] != "robust":
        return [*[""] * len(COSTS), "", "no proved repair", *times, ""]
    optimal = "yes" if record["optimal"] else f"no, at least {record['lowerBound']}"
    verdict = check("--engine", "explicit", output).record()["verdict"]
    return [*(count(kind, [record]) for kind in COSTS), record["cost"], optimal, *times, verdict]


def algorithms(options):
    suite = options.suites / "algorithms"
    table = inputs.expected(suite)
    rows = []
    for program in options.some(program for program in not_robust(suite) if "-short" not in program.name):
        forms = [table.get(str(program.with_stem(program.stem + form))) for form in ("-fenced", "-synced")]
        reference = min((sum(cost * int(row[kind]) for kind, cost in COSTS.items()) for row in forms if row), default="")
        rows.append([f"`{program.name}`", reference, *repair(program, options)])
    return page.table(["Program", "Reference", *COLUMNS], rows)


def library(options):
    programs = options.some(not_robust(ROOT / "litmus/algorithms"))
    return page.table(["Program", *COLUMNS], [[f"`{program.name}`", *repair(program, options)] for program in programs])


def campaign(options):
    tests = not_robust(options.suites / "campaign")
    outputs = options.scratch / "campaign"
    cost = once(powercheck("fence", "--jobs", 1, "--format", "jsonl", "--output-dir", outputs, *tests))
    records = cost.records()
    verdicts = [[engine["verdict"] for engine in record["engines"].values()] for record in check(outputs).records()]
    counts = [
        ("Tests", len(tests)),
        ("Repaired", sum(record["verdict"] == "robust" for record in records)),
        ("Optimal", sum(record.get("optimal", False) for record in records)),
        *((f"`{kind}` added", count(kind, records)) for kind in COSTS),
        ("Read back robust by both engines", verdicts.count(["robust", "robust"])),
    ]
    rows = [[name, f"{number:,}"] for name, number in counts]
    return page.table(["What", "Count"], [*rows, ["Seconds", f"{cost.wall:.1f}"], ["CPU s", f"{cost.cpu:.1f}"]])


def write(options):
    page.save(
        "fences",
        "Fences",
        " --suites DIR",
        "These are the repairs that `fence` finds at the default costs (`sync` 3, `lwsync` 2, `isync` 1) and the default"
        ' limit of 60 s. Each time is one run of a whole process. "Read back" is the verdict of `check --engine explicit`'
        " on the file that was written.",
        "## Algorithms",
        "These are the programs of the suite `algorithms` that have no fence. The reference is the cost of the suite's own"
        " `-fenced` or `-synced` form.",
        algorithms(options),
        "## Library",
        "These are the programs in `litmus/algorithms` that are not robust. The fences are those added to what a program"
        " has. One in a thread template counts once.",
        library(options),
        "## Campaign",
        "One job repairs every test that is not robust, and both engines then check the outputs. " + page.COMPILER_SWITCH,
        campaign(options),
    )
