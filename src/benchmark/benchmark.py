"""Measures powercheck, alone or beside a peer, and rewrites pages under results/.

Needs Python 3.9 or later on Linux, and matplotlib for the scaling plot. Run it on an idle machine.
"""

import argparse
import pathlib
import shlex
import tempfile

import agreement
import c_programs
import c_speed
import correctness
import fences
import growth
import measure
import outcomes
import page
import peers
import scaling
import speed
import threads

# Each page's writer, and the options that it needs.
PAGES = {
    "agreement": (agreement.write, ["suites"]),
    "correctness": (correctness.write, ["suites"]),
    "fences": (fences.write, ["suites"]),
    "outcomes": (outcomes.write, ["suites"]),
    "speed": (speed.write, ["suites"]),
    "growth": (growth.write, ["suites"]),
    "scaling": (scaling.write, []),
    "threads": (threads.write, []),
    "herd": (peers.write_herd, ["suites", "herd"]),
    "dartagnan": (peers.write_dartagnan, ["suites", "dartagnan"]),
    "c-programs": (c_programs.write, ["table", "checkouts"]),
    "c-speed": (c_speed.write, ["table", "checkouts", "dartagnan"]),
}


def folder(text):
    return pathlib.Path(text).resolve()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="+", choices=PAGES)
    parser.add_argument("--suites", type=folder, help="holds campaign/, algorithms/ and the other suites")
    parser.add_argument("--herd", type=shlex.split, help="herd7's command line; test files are appended")
    parser.add_argument("--dartagnan", type=shlex.split, help="Dartagnan's command line, with {file} and {bound}")
    parser.add_argument("--table", type=pathlib.Path, help="names public C programs, with Dartagnan's answers")
    parser.add_argument("--checkouts", type=pathlib.Path, help="holds the repositories that the table names, and ck")
    parser.add_argument("--include", type=pathlib.Path, action="append", default=[], help="holds ck_md.h, if ck does not")
    parser.add_argument("--all-liveness", action="store_true", help="also ask of C programs where Dartagnan has no answer")
    parser.add_argument("--seconds", type=int, default=60, help="the time for each C program or largest proof (default 60)")
    parser.add_argument("--jobs", type=int, default=1, help="C programs to check at once (default 1)")
    parser.add_argument("--runs", type=int, default=3, help="runs to take each median of (default 3)")
    parser.add_argument("--output", type=folder, default=page.folder, help="where the pages go (default results/)")
    parser.add_argument("--tiny", action="store_true", help="take only the first of each list of programs, as a test")
    options = parser.parse_args()
    for name in options.pages:
        for needed in PAGES[name][1]:
            if not getattr(options, needed):
                parser.error(f"{name} needs --{needed}")
    if options.tiny and options.output == page.folder:
        parser.error("--tiny needs --output, or it would replace the real figures")
    options.some = lambda items: list(items)[:1] if options.tiny else list(items)
    page.folder = options.output
    page.folder.mkdir(parents=True, exist_ok=True)
    measure.warm_up()
    for name in options.pages:
        with tempfile.TemporaryDirectory() as scratch:
            options.scratch = pathlib.Path(scratch)
            PAGES[name][0](options)


if __name__ == "__main__":
    main()
