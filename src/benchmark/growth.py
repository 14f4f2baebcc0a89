"""Measures how time and memory grow with the size of a suite."""

import page
from measure import powercheck, side_by_side


def write(options):
    folder = options.suites / "campaign"
    costs = side_by_side({times: powercheck("check", *[folder] * times) for times in (1, 10)}, options.runs)
    rows = [[times, f"{cost.wall:.1f}", f"{cost.cpu:.1f}", f"{cost.megabytes:.0f}"] for times, cost in costs.items()]
    page.save(
        "growth",
        "Time and memory against the size of a suite",
        " --suites DIR",
        f"The campaign in the default mode, once and ten times over in one process. The figures are {page.taken(options.runs)}."
        f" Ten times the work takes {costs[10].wall / costs[1].wall:.1f} times as long. {page.COMPILER_SWITCH}",
        page.table(["Campaigns", "Seconds", "CPU s", "MB"], rows),
    )
