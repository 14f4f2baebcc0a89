"""Times powercheck beside herd7 and Dartagnan."""

import inputs
import page
from measure import ROOT, once, powercheck, repeated, side_by_side

ROBUSTNESS_MODEL = 'Robust\ninclude "ppc.cat"\nflag ~acyclic po | rf | co | fr as nonsc\n'

# The states that a prototype with only dead-register removal and subsumption visited.
PROTOTYPE_STATES = {"peterson": 12_713, "dekker": 28_367, "seqlock": 15_729, "token-ring3": 19_623}


def check(*arguments):
    return powercheck("check", "--format", "jsonl", *arguments)


def met(holds):
    return "yes" if holds else "**no**"


def versus(work, ours, theirs, unit, factor):
    ratio = theirs / ours
    return [work, f"{ours:.2f} {unit}", f"{theirs:.2f} {unit}", f"{ratio:.1f} times", f"{factor} times", met(ratio >= factor)]


def require(holds, complaint):
    if not holds:
        raise SystemExit(complaint)


def campaign(options):
    folder = options.suites / "campaign"
    tests = sorted(map(str, folder.glob("*.litmus")))
    model = options.scratch / "robust.cat"
    model.write_text(ROBUSTNESS_MODEL)
    costs = side_by_side(
        {
            "herd": [*options.herd, "-optace", "true", "-model", str(model), *tests],
            "both": powercheck("check", "--jobs", 2, folder),
            "one job": powercheck("check", "--jobs", 1, folder),
            "explicit": powercheck("check", "--engine", "explicit", folder),
            "outcomes": powercheck("outcomes", "--condition-only", folder),
        },
        options.runs,
    )
    herd, both = costs["herd"], costs["both"]
    require(herd.output.count("\nObservation ") == len(tests), "herd7 did not finish every test")
    peers = [
        versus("Campaign, default mode; herd7", both.cpu, herd.cpu, "CPU s", 5),
        versus("Campaign, `--engine explicit`; herd7", costs["explicit"].cpu, herd.cpu, "CPU s", 25),
        versus("Campaign, `outcomes --condition-only`; herd7", costs["outcomes"].cpu, herd.cpu, "CPU s", 3),
        versus("Campaign, `--jobs 2`; `--jobs 1`", both.wall, costs["one job"].wall, "s", 1.6),
    ]
    alone = [["Campaign, default mode", f"{both.wall:.1f} s, {both.megabytes:.0f} MB", "Under 1 GB", met(both.megabytes < 1024)]]
    return peers, alone


def beside_dartagnan(options, program, bound, runs):
    copy = options.scratch / program.name
    copy.write_text(inputs.without_jumps(program.read_text()) if bound > 1 else program.read_text())
    costs = side_by_side(
        {
            "peer": [word.format(file=copy, bound=bound) for word in options.dartagnan],
            "both": powercheck("check", program),
            "explicit": powercheck("check", "--engine", "explicit", program),
        },
        runs,
    )
    answer = costs["peer"].output.partition("Result: ")[2].split()[:1]
    require(answer and answer != ["ERROR"], "Dartagnan failed: " + costs["peer"].output)
    return costs["peer"], costs["both"], costs["explicit"], answer[0]


def small_programs(options):
    peer, both, explicit, _ = beside_dartagnan(options, options.suites / "campaign/MP.litmus", 1, 3 * options.runs)
    rows = [
        versus("`MP` from cold, default mode; Dartagnan", both.wall, peer.wall, "s", 4),
        versus("The same in CPU time", both.cpu, peer.cpu, "CPU s", 4),
        versus("`MP` from cold, `--engine explicit`; Dartagnan", explicit.wall, peer.wall, "s", 8),
        versus("The same in CPU time", explicit.cpu, peer.cpu, "CPU s", 8),
    ]
    for name in ("peterson-fenced", "dekker-fenced"):
        peer, both, explicit, answer = beside_dartagnan(options, options.suites / f"algorithms/{name}.litmus", 3, options.runs)
        require(": robust" in both.output and ": robust" in explicit.output, name + " was not proved")
        against = f"Dartagnan at bound 3, which says {answer}"
        rows.append(versus(f"`{name}`, the unbounded proof; {against}", explicit.cpu, peer.cpu, "CPU s", 10))
        rows.append(versus("The same in the default mode", both.cpu, peer.cpu, "CPU s", 3))
    return rows


def state_counts(options):
    rows = []
    for name, before in PROTOTYPE_STATES.items():
        record = once(check("--engine", "explicit", options.suites / f"algorithms/{name}-fenced.txt")).record()
        states = record["engines"]["explicit"]["states"]
        rows.append([f"`{name}-fenced.txt`", f"{states:,} states", f"A quarter of {before:,}", met(4 * states <= before)])
    return rows


def decided(options, work, program, verdict, seconds):
    cost = repeated(check(program), options.runs)
    record = cost.record()
    result = f"{record['verdict']} in {cost.wall:.1f} s, {cost.megabytes:.0f} MB"
    holds = record["verdict"] == verdict and cost.wall <= seconds and cost.megabytes <= 4096
    return [work, result, f"Within {seconds} s and 4 GB", met(holds)]


def large_programs(options):
    scaling = ROOT / "litmus/scaling"
    iriw = options.scratch / "IRIW50.litmus"
    iriw.write_text(inputs.iriw(50))
    library = once(powercheck("check", "--jobs", 1, "--format", "jsonl", ROOT / "litmus/algorithms")).records()
    seconds, slowest = max((sum(run["millis"] for run in r["engines"].values()) / 1000, r["name"]) for r in library)
    return [
        decided(options, "Fenced token ring of 8", scaling / "token-ring.pwr", "robust", 60),
        decided(options, "Fenced ticket lock of 4", scaling / "ticket.pwr", "robust", 60),
        decided(options, "Fenced seqlock with 4 readers", scaling / "seqlock.pwr", "robust", 60),
        decided(options, "Unfenced bakery lock of 8", scaling / "bakery.pwr", "not-robust", 5),
        decided(options, "Unfenced filter lock of 8", scaling / "filter.pwr", "not-robust", 5),
        decided(options, "IRIW with 50 stores a writer", iriw, "robust", 10),
        [
            f"The {len(library)} programs of `litmus/algorithms` (one run)",
            f"The engines' longest is {seconds:.1f} s, for `{slowest}`; {sum(r['crossChecked'] for r in library)} cross-checked",
            "Each within 60 s",
            met(seconds <= 60 and all(r["verdict"] in ("robust", "not-robust") for r in library)),
        ],
    ]


def large_search():
    cost = once(check("--engine", "explicit", "--timeout", 900, "-DN=4", ROOT / "litmus/algorithms/filter.pwr"))
    search = cost.record()["engines"]["explicit"]
    require(search["verdict"] == "robust", "the large search did not finish")
    states = search["states"]
    rate = states / search["millis"] * 1000
    resident = cost.megabytes * 2**20 / states
    return [
        [f"Proving the filter lock of 4: {states:,} states (one run)", f"{rate:,.0f} states a second", "1,000,000", met(rate >= 1e6)],
        [
            "The same",
            f"{search['bytes'] / states:.0f} bytes a state in tables, {resident:.0f} resident",
            "At most 100",
            met(resident <= 100),
        ],
    ]


def write(options):
    options.suites = options.suites.resolve()
    peers, alone = campaign(options)
    peers += small_programs(options)
    alone += state_counts(options) + large_programs(options) + large_search()
    page.save(
        "speed",
        "Speed",
        " --suites DIR --herd COMMAND --dartagnan COMMAND",
        f"Figures are for whole processes, as medians of {options.runs} runs (of {3 * options.runs} from cold) taken in turn"
        " with the peer's. Replay is on, and so is cross-checking in the default mode. Only the launcher's class and library"
        " caches last between runs. [The profile](profile.md) says which peers these are, and what stands in the way of the"
        " goals that are missed.",
        page.table(["Work; peer", "powercheck", "Peer", "Better by", "Goal", "Met"], peers),
        page.table(["Work", "Result", "Goal", "Met"], alone),
    )
