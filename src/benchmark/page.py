"""Writes a page under results/."""

import os
import pathlib
import re
import subprocess

from measure import ROOT

folder = ROOT / "results"

COMPILER_SWITCH = (
    "For 500 or more litmus tests, the launcher [switches off Java's optimizing compiler](../docs/install.md#start-up-and-the-cache)."
)


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def taken(runs):
    return f"medians of {runs} runs" if runs > 1 else "from one run"


def machine():
    model = re.search(r"model name\s*: (.*)", pathlib.Path("/proc/cpuinfo").read_text())
    java = subprocess.run(["java", "--version"], capture_output=True, text=True, check=True).stdout.splitlines()[0]
    return f"{os.cpu_count()} cores of {model.group(1) if model else 'an unnamed processor'}, Linux, {java}"


def version():
    commit = subprocess.run(["git", "-C", ROOT, "rev-parse", "--short", "HEAD"], capture_output=True, text=True).stdout.strip()
    return f" at commit {commit}" if commit else ""


def save(name, title, arguments, *paragraphs):
    method = f"Written by `python3 src/benchmark/benchmark.py {name}{arguments}`{version()}, on {machine()}."
    (folder / f"{name}.md").write_text("\n\n".join([f"# {title}", method, *paragraphs]) + "\n")
