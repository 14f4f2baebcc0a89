"""Times powercheck on a large suite, on one small test, and on large programs."""

import inputs
import page
from measure import ROOT, powercheck, repeated, side_by_side

HEADER = ["Seconds", "CPU s", "MB"]


def cells(cost):
    return [f"{cost.wall:.2f}", f"{cost.cpu:.2f}", f"{cost.megabytes:.0f}"]


def campaign(options):
    command = powercheck("check", options.suites / "campaign")
    costs = side_by_side(
        {
            "Default mode": command,
            "`--jobs 1`": [*command, "--jobs", "1"],
            "`--engine explicit`": [*command, "--engine", "explicit"],
            "Default mode, with the optimizing compiler on": ["env", "POWERCHECK_JAVA_OPTS=-XX:TieredStopAtLevel=4", *command],
        },
        options.runs,
    )
    return page.table(["How", *HEADER], [[name, *cells(cost)] for name, cost in costs.items()])


def one_test(options):
    command = powercheck("check", ROOT / "litmus/classic/MP.litmus")
    costs = side_by_side({"Default mode": command, "`--engine explicit`": [*command, "--engine", "explicit"]}, 3 * options.runs)
    return page.table(["How", *HEADER], [[name, *cells(cost)] for name, cost in costs.items()])


def large_programs(options):
    scaling = ROOT / "litmus/scaling"
    iriw = options.scratch / "IRIW50.litmus"
    iriw.write_text(inputs.iriw(50))
    programs = {
        "Fenced seqlock with 4 readers": scaling / "seqlock.pwr",
        "Fenced token ring of 8": scaling / "token-ring.pwr",
        "Fenced ticket lock of 4": scaling / "ticket.pwr",
        "Unfenced bakery lock of 8": scaling / "bakery.pwr",
        "Unfenced filter lock of 8": scaling / "filter.pwr",
        "IRIW with 50 stores a writer": iriw,
    }
    rows = []
    for name, program in options.some(programs.items()):
        cost = repeated(powercheck("check", "--format", "jsonl", "--property", "robustness", program), options.runs)
        rows.append([name, cost.record()["verdict"], *cells(cost)])
    return page.table(["Program", "Verdict", *HEADER], rows)


def write(options):
    page.save(
        "speed",
        "Speed",
        " --suites DIR",
        f"Figures are for whole processes of `check`, and are {page.taken(options.runs)}. Every violation is replayed, and the default mode"
        " runs both engines. Only the launcher's caches of classes and libraries last between runs. Other pages compare"
        " with [herd7](herd.md) and [Dartagnan](dartagnan.md), and show [the largest proofs](threads.md) and [where the time goes](profile.md).",
        "## The *Herding Cats* campaign",
        page.COMPILER_SWITCH + " The last row shows what that is worth.",
        campaign(options),
        "## One small test",
        f"`litmus/classic/MP.litmus`, where nearly all of the time is start-up. These are medians of {3 * options.runs} runs.",
        one_test(options),
        "## Large programs",
        "The default mode, with `--property robustness`. All but the last are in `litmus/scaling/`.",
        large_programs(options),
    )
