"""Measures time and states against the number of threads."""

import page
from measure import ROOT, once, powercheck

FAMILIES = {"token-ring": (2, 4, 8, 12, 16), "ticket": (2, 3, 4, 5), "seqlock": (1, 2, 4, 8, 16),
            "bakery": (2, 4, 8, 12, 16), "filter": (2, 4, 8, 12, 16)}
FLAGS = ["--engine", "explicit", "--property", "robustness"]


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
    figure.savefig(page.folder / "scaling.svg", metadata={"Date": None})


def write(options):
    rows = []
    points = {family: [] for family in FAMILIES}
    for family, sizes in options.some(FAMILIES.items()):
        for size in options.some(sizes):
            program = ROOT / f"litmus/scaling/{family}.pwr"
            cost = once(powercheck("check", *FLAGS, "--format", "jsonl", f"-DN={size}", program))
            record = cost.record()
            states = record["engines"]["explicit"]["states"]
            rows.append([family, size, record["verdict"], f"{states:,}", f"{cost.wall:.2f}", f"{cost.megabytes:.0f}"])
            if record["verdict"] != "unknown":
                points[family].append((size, cost.wall, states))
    plot(points)
    page.save(
        "scaling",
        "Time and states against threads",
        "",
        f"Each row is one run of `check {' '.join(FLAGS)} -D N=...` on a program in `litmus/scaling/`.",
        "![Seconds and states against N, for the rows that have a verdict](scaling.svg)",
        page.table(["Program", "N", "Verdict", "States", "Seconds", "MB"], rows),
    )
