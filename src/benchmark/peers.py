"""Times powercheck beside herd7 and Dartagnan."""

import inputs
import page
from measure import once, powercheck, require, side_by_side

ROBUSTNESS_MODEL = 'Robust\ninclude "ppc.cat"\nflag ~acyclic po | rf | co | fr as nonsc\n'


def method(runs):
    return (
        f"Figures are for whole processes, run in turn with the peer's, and are {page.taken(runs)}. powercheck replays"
        " every violation, and in its default mode it runs both engines. The speed of a virtual machine drifts, so compare"
        " figures only within a row."
    )


def versus(work, ours, theirs, unit):
    return [work, f"{ours:.2f} {unit}", f"{theirs:.2f} {unit}", f"{theirs / ours:.1f}"]


def write_herd(options):
    folder = options.suites / "campaign"
    tests = sorted(map(str, folder.glob("*.litmus")))
    model = options.scratch / "robust.cat"
    model.write_text(ROBUSTNESS_MODEL)
    ours = {name: powercheck(*name.split(), folder) for name in ("check", "check --engine explicit", "outcomes --condition-only")}
    costs = side_by_side({"herd": [*options.herd, "-optace", "true", "-model", str(model), *tests], **ours}, options.runs)
    herd = costs["herd"]
    require(herd.output.count("\nObservation ") == len(tests), "herd7 did not finish every test")
    version = once([*options.herd, "-version"]).output.split(",")[0].strip()
    page.save(
        "herd",
        "Beside herd7",
        " --suites DIR --herd COMMAND",
        f"The work is the {len(tests):,} litmus tests of the *Herding Cats* campaign. herd7 {version} runs with"
        " `-optace true` and `ppc.cat`, and flags a test that has a cycle in `po | rf | co | fr`. The same run answers the"
        " tests' conditions, so it is also the peer of `outcomes`.",
        method(options.runs) + " " + page.COMPILER_SWITCH,
        page.table(
            ["Command", "powercheck", "herd7", "Times as fast"],
            [versus(f"`{name}`", costs[name].cpu, herd.cpu, "CPU s") for name in ours],
        ),
    )


def dartagnan_answer(cost):
    answer = cost.output.partition("Result: ")[2].split()[:1]
    require(answer and answer != ["ERROR"], "Dartagnan failed: " + cost.output)
    return answer[0]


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
    return costs["peer"], costs["both"], costs["explicit"], dartagnan_answer(costs["peer"])


def write_dartagnan(options):
    peer, both, explicit, _ = beside_dartagnan(options, options.suites / "campaign/MP.litmus", 1, 3 * options.runs)
    rows = [
        versus("`MP`, default mode", both.wall, peer.wall, "s"),
        versus("The same in CPU time", both.cpu, peer.cpu, "CPU s"),
        versus("`MP`, `--engine explicit`", explicit.wall, peer.wall, "s"),
        versus("The same in CPU time", explicit.cpu, peer.cpu, "CPU s"),
    ]
    for name in options.some(["peterson-fenced", "dekker-fenced"]):
        peer, both, explicit, answer = beside_dartagnan(options, options.suites / f"algorithms/{name}.litmus", 3, options.runs)
        require(": robust" in both.output and ": robust" in explicit.output, name + " was not proved")
        work = f"`{name}`, proved by `--engine explicit`; Dartagnan at bound 3 says {answer}"
        rows.append(versus(work, explicit.cpu, peer.cpu, "CPU s"))
        rows.append(versus("The same in the default mode", both.cpu, peer.cpu, "CPU s"))
    page.save(
        "dartagnan",
        "Beside Dartagnan",
        " --suites DIR --dartagnan COMMAND",
        "Both tools are asked whether a litmus test is robust. Dartagnan runs on the JVM with Z3, with"
        " `--target=power --property=cat_spec --method=eager` and its `power.cat`, to which a flag for a cycle in"
        " `po | rf | co | fr` is added. Its default method fails on that flag. Each `b` is given to it as a compare and a `beq`.",
        method(options.runs) + f" Those for `MP` are {page.taken(3 * options.runs)}.",
        page.table(["Work", "powercheck", "Dartagnan", "Times as fast"], rows),
    )
