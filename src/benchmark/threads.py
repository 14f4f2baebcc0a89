"""Finds how many threads each library algorithm can be proved for, and what a second core is worth."""

import itertools

import page
from measure import ROOT, once, powercheck, require, side_by_side

# Each algorithm, and the N from which to count up.
ALGORITHMS = {"tas": 10, "ticket-robust": 6, "mcs": 4, "clh-robust": 3, "treiber": 3, "bakery": 3, "filter": 3,
              "lamport-fast": 3, "chase-lev-robust": 3, "rcu-robust": 3, "hazard-robust": 3, "ms-queue": 2}
FLAGS = ["--engine", "explicit", "--property", "robustness", "--memory", "6G"]


def command(name, size, options):
    program = ROOT / f"litmus/algorithms/{name}.pwr"
    return powercheck("check", *FLAGS, "--format", "jsonl", f"--timeout={options.seconds}", f"-DN={size}", program)


def states(cost):
    return f"{cost.record()['engines']['explicit']['states']:,}"


def largest(name, first, options):
    proved = ["None", "", "", ""]
    for size in itertools.count(2 if options.tiny else first):
        cost = once(command(name, size, options))
        if cost.record()["verdict"] != "robust":
            return [f"`{name}`", *proved, states(cost)]
        proved = [size, states(cost), f"{cost.wall:.1f}", f"{cost.megabytes:.0f}"]
        if options.tiny:
            return [f"`{name}`", *proved, ""]


def cores(options):
    name, size = "chase-lev-robust", 1 if options.tiny else 3
    both = command(name, size, options)
    costs = side_by_side({1: ["taskset", "-c", "0", *both], 2: both}, options.runs)
    require(all(cost.record()["verdict"] == "robust" for cost in costs.values()), name + " was not proved")
    return (
        f"The proof of `{name}` for N = {size} takes {costs[1].wall:.1f} s when `taskset` confines it to one core, and"
        f" {costs[2].wall:.1f} s on all. That is {costs[1].wall / costs[2].wall:.2f} times as fast. The figures are {page.taken(options.runs)}."
    )


def write(options):
    page.save(
        "threads",
        "How many threads can be proved",
        "",
        f"Each algorithm in `litmus/algorithms/` is run with `check {' '.join(FLAGS)} -D N=...`, for a rising N, until"
        f" {options.seconds} s are not enough. The last column has the states that this last run had found by then."
        " [The profile](profile.md) shows where they go.",
        page.table(
            ["Algorithm", "Largest N", "States", "Seconds", "MB", "States at N + 1, unfinished"],
            [largest(name, first, options) for name, first in options.some(ALGORITHMS.items())],
        ),
        "## A second core",
        cores(options),
    )
