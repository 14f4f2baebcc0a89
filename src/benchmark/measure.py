"""Runs whole processes and reports what they cost."""

import csv
import dataclasses
import io
import json
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

ROOT = pathlib.Path(__file__).resolve().parents[2]


@dataclasses.dataclass
class Cost:
    wall: float
    cpu: float
    megabytes: float
    output: str

    def records(self):
        return [json.loads(line) for line in self.output.splitlines()]

    def rows(self):
        return list(csv.DictReader(io.StringIO(self.output)))

    def record(self):
        (only,) = self.records()
        return only


def powercheck(*arguments):
    return [str(ROOT / "bin/powercheck"), *map(str, arguments)]


def require(holds, complaint):
    if not holds:
        sys.exit(complaint)


def warm_up():
    """Lets the launcher build the jar and fill its caches, as any earlier run would have."""
    for _ in range(2):
        once(powercheck("check", ROOT / "litmus/classic/MP.litmus"))


def once(command):
    with tempfile.TemporaryFile("w+") as output:
        start = time.monotonic()
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL, stdin=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.monotonic() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        cost = Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output.read())
    print(f"{cost.wall:7.2f} s {cost.cpu:7.2f} CPU s  {' '.join(command)[:150]}", file=sys.stderr)
    if not cost.output:
        sys.exit(f"no output, and exit code {process.returncode}")
    return cost


def side_by_side(commands, runs):
    """Runs the named commands in turn, round after round, and returns each one's medians."""
    rounds = [{name: once(command) for name, command in commands.items()} for _ in range(runs)]
    return {name: medians([costs[name] for costs in rounds]) for name in commands}


def repeated(command, runs):
    return medians([once(command) for _ in range(runs)])


def medians(costs):
    return Cost(
        statistics.median(cost.wall for cost in costs),
        statistics.median(cost.cpu for cost in costs),
        statistics.median(cost.megabytes for cost in costs),
        costs[-1].output,
    )
