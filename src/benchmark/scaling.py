"""Measures time and states against the number of threads."""

import page
from measure import ROOT, once, powercheck

FAMILIES = {"token-ring": (2, 4, 8, 12, 16), "ticket": (2, 3, 4, 5), "seqlock": (1, 2, 4, 8, 16),
            "bakery": (2, 4, 8, 12, 16), "filter": (2, 4, 8, 12, 16)}


def plot(points):
    import matplotlib

    matplotlib.use("svg")
    matplotlib.rcParams.update({"svg.hashsalt": "powercheck", "svg.fonttype": "none"})
    from matplotlib import pyplot

    figure, axes = pyplot.subplots(1, 2, figsize=(9, 3.4), layout="constrained")
    for axis, column, label in zip(axes, (1, 2), ("Seconds, whole process", "States")):
        for (family, series), marker in zip(points.items(), "osD^v"):
            axis.plot([point[0] for point in series], [point[column] for point in series], marker=marker, label=family)
        axis.set(xlabel="N (threads; for the seqlock, readers)", ylabel=label, yscale="log", xticks=range(0, 17, 2))
        axis.grid(alpha=0.3)
    figure.legend(*axes[0].get_legend_handles_labels(), loc="center right", frameon=False)
    figure.get_layout_engine().set(rect=(0, 0, 0.85, 1))
    figure.savefig(ROOT / "results/scaling.svg", metadata={"Date": None})


def write(_):
    rows = []
    points = {family: [] for family in FAMILIES}
    for family, sizes in FAMILIES.items():
        for size in sizes:
            program = ROOT / f"litmus/scaling/{family}.pwr"
            cost = once(powercheck("check", "--engine", "explicit", "--format", "jsonl", f"-DN={size}", program))
            record = cost.record()
            states = record["engines"]["explicit"]["states"]
            assertions = record["assertions"]["status"]
            rows.append([family, size, record["verdict"], assertions, f"{states:,}", f"{cost.wall:.2f}", f"{cost.megabytes:.0f}"])
            if record["verdict"] != "unknown":
                points[family].append((size, cost.wall, states))
    plot(points)
    page.save(
        "scaling",
        "Time and states against threads",
        "",
        "Each row is one run of `check --engine explicit -D N=...` on a program in `litmus/scaling/`. The time includes the"
        " search for a failing assertion, which gets two seconds in a program that is not robust.",
        "![Seconds and states against N, for the rows that have a verdict](scaling.svg)",
        page.table(["Program", "N", "Verdict", "Assertions", "States", "Seconds", "MB"], rows),
    )
