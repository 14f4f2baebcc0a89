"""Writes a page under results/."""

import os
import pathlib
import re
import subprocess

from measure import ROOT


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def machine():
    model = re.search(r"model name\s*: (.*)", pathlib.Path("/proc/cpuinfo").read_text())
    java = subprocess.run(["java", "--version"], capture_output=True, text=True, check=True).stdout.splitlines()[0]
    return f"{os.cpu_count()} cores of {model.group(1) if model else 'an unnamed processor'}, Linux, {java}"


def save(name, title, arguments, *paragraphs):
    method = f"Written by `python3 src/benchmark/benchmark.py {name}{arguments}` on {machine()}."
    (ROOT / "results" / f"{name}.md").write_text("\n\n".join([f"# {title}", method, *paragraphs]) + "\n")
