"""Measures powercheck beside its peers and rewrites the pages under results/.

Needs Python 3.9 or later on Linux, and matplotlib for the scaling plot. Run it on an idle machine.
"""

import argparse
import pathlib
import shlex
import tempfile

import agreement
import c_programs
import growth
import measure
import scaling
import speed

PAGES = {
    "agreement": agreement.write,
    "speed": speed.write,
    "scaling": scaling.write,
    "growth": growth.write,
    "c-programs": c_programs.write,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="+", choices=PAGES)
    parser.add_argument("--suites", type=pathlib.Path, help="holds campaign/, algorithms/ and the other suites")
    parser.add_argument("--herd", type=shlex.split, help="herd7's command line; test files are appended")
    parser.add_argument("--dartagnan", type=shlex.split, help="Dartagnan's command line, with {file} and {bound}")
    parser.add_argument("--table", type=pathlib.Path, help="names public C programs, with Dartagnan's answers")
    parser.add_argument("--checkouts", type=pathlib.Path, help="holds the repositories that the table names, and ck")
    parser.add_argument("--include", type=pathlib.Path, action="append", default=[], help="holds ck_md.h, if ck does not")
    parser.add_argument("--runs", type=int, default=3, help="runs to take each median of (default 3)")
    options = parser.parse_args()
    needs = {
        "agreement": ["suites"],
        "speed": ["suites", "herd", "dartagnan"],
        "scaling": [],
        "growth": ["suites"],
        "c-programs": ["table", "checkouts"],
    }
    for page in options.pages:
        for name in needs[page]:
            if not getattr(options, name):
                parser.error(f"{page} needs --{name}")
    measure.warm_up()
    with tempfile.TemporaryDirectory() as scratch:
        options.scratch = pathlib.Path(scratch)
        for page in options.pages:
            PAGES[page](options)


if __name__ == "__main__":
    main()
