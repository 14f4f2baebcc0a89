"""Finds how many threads each library algorithm can be proved for, and what a second core is worth."""

import functools

import page
from measure import ROOT, once, powercheck, require, side_by_side

# Each algorithm, the N to try first, and the step between sizes.
ALGORITHMS = {"tas": (16, 4), "ticket-robust": (9, 1), "mcs": (5, 1), "clh-robust": (5, 1), "treiber": (4, 1),
              "bakery": (4, 1), "filter": (4, 1), "lamport-fast": (4, 1), "chase-lev-robust": (4, 1),
              "rcu-robust": (5, 1), "hazard-robust": (5, 1), "ms-queue": (3, 1)}
# From a proof that is nearly all attacks to one that is nearly all SC graph.
HARD_PROOFS = {"mcs": 5, "ms-queue": 3, "lamport-fast": 4, "hazard-robust": 5}
FLAGS = ["--engine", "explicit", "--property", "robustness", "--memory", "6G"]


def command(name, size, options):
    program = ROOT / f"litmus/algorithms/{name}.pwr"
    return powercheck("check", *FLAGS, "--format", "jsonl", f"--timeout={options.seconds}", f"-DN={size}", program)


def states(cost):
    return f"{cost.record()['engines']['explicit']['states']:,}"


def largest(name, sizes, options):
    size, step = (2, 1) if options.tiny else sizes
    run = functools.cache(lambda count: once(command(name, count, options)))

    def is_proved(count):
        return run(count).record()["verdict"] == "robust"

    while not is_proved(size):
        size -= step
        require(size > 0, name + " was not proved")
    while not options.tiny and is_proved(size + step):
        size += step
    beyond = ["", ""] if options.tiny else [size + step, states(run(size + step))]
    return [f"`{name}`", size, states(run(size)), f"{run(size).wall:.1f}", f"{run(size).megabytes:.0f}", *beyond]


def cores(name, size, options):
    both = command(name, 2 if options.tiny else size, options)
    costs = side_by_side({1: ["taskset", "-c", "0", *both], 2: both}, options.runs)
    require(all(cost.record()["verdict"] == "robust" for cost in costs.values()), name + " was not proved")
    return [f"`{name}`", size, f"{costs[1].wall:.1f}", f"{costs[2].wall:.1f}", f"{costs[1].wall / costs[2].wall:.2f}"]


def write(options):
    page.save(
        "threads",
        "How many threads can be proved",
        "",
        f"Each algorithm in `litmus/algorithms/` is run with `check {' '.join(FLAGS)} -D N=...`, for a rising N, until"
        f" {options.seconds} s are not enough. The last two columns are about that run."
        " [The profile](profile.md) says what stands in the way.",
        page.table(
            ["Algorithm", "Largest N", "States", "Seconds", "MB", "Unfinished N", "Its states by then"],
            [largest(name, sizes, options) for name, sizes in options.some(ALGORITHMS.items())],
        ),
        "## A second core",
        "`taskset` confines the first run to one core. The attacks run on all cores, but one core builds the SC graph."
        f" The first proof is nearly all attacks, and the last nearly all graph. The figures are {page.taken(options.runs)}.",
        page.table(
            ["Algorithm", "N", "Seconds on one core", "Seconds on all", "Times as fast"],
            [cores(name, size, options) for name, size in options.some(HARD_PROOFS.items())],
        ),
    )
