"""Reads the suites' tables, and makes the litmus tests that no suite has."""

import csv
import itertools
import re


def expected(suite):
    """Returns each row of a suite's table, by the path of its program."""
    with open(suite / "expected.tsv", encoding="utf-8") as table:
        return {str(suite / row["file"]): row for row in csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE)}


def columns(threads):
    rows = itertools.zip_longest(*threads, fillvalue="")
    return "".join(" | ".join(row) + " ;\n" for row in rows)


def iriw(stores):
    """Returns IRIW with syncs, in which each writer counts its variable up with so many stores."""
    writer = ["addi r1,r1,1", "stw r1,0(r2)"] * stores
    reader = ["lwz r4,0(r2)", "sync", "lwz r5,0(r3)"]
    threads = [[f"P{number}", *code] for number, code in enumerate([writer, writer, reader, reader])]
    return (
        f"PPC IRIW{stores}\n{{ 0:r2=x; 1:r2=y; 2:r2=x; 2:r3=y; 3:r2=y; 3:r3=x; }}\n"
        + columns(threads)
        + "exists (2:r4=1 /\\ 2:r5=0 /\\ 3:r4=1 /\\ 3:r5=0)\n"
    )


def without_jumps(litmus):
    """Rewrites each `b` as a compare that always holds and a `beq`, for a reader that lacks `b`."""
    head, code, tail = re.fullmatch(r"(.*?\}\s*\n)(.*;\s*\n)(exists.*)", litmus, re.DOTALL).groups()
    rows = [[cell.strip() for cell in line.strip().rstrip(";").split("|")] for line in code.strip().splitlines()]
    threads = []
    for column in zip(*rows):
        threads.append([])
        for cell in filter(None, column):
            threads[-1] += ["cmpw r31,r31", "beq " + cell[2:]] if cell.startswith("b ") else [cell]
    return head + columns(threads) + tail
