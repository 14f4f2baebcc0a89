"""Checks public C programs with each compiler, and sets the answers beside Dartagnan's."""

import concurrent.futures
import csv
import dataclasses

import measure
import page

COMPILERS = ["clang", "gcc"]
PROPERTIES = ["assertions", "liveness"]


@dataclasses.dataclass
class Answer:
    word: str
    seconds: float
    reason: str

    def decided(self):
        return self.word in ("hold", "fail")

    def differs(self, published):
        """Dartagnan's `open` means that it knows of no failure."""
        return self.decided() and published != "-" and (self.word == "fail") != (published == "fail")

    def cell(self, published):
        word = f"**{self.word}**" if self.differs(published) else self.word
        return f"{word}, {self.seconds:.1f}"


def arguments(row, options):
    checkout = options.checkouts / row["repo"].split("/")[1]
    folders = [checkout / folder for folder in row["include"].split()]
    if row["name"].startswith("ck_"):
        folders += [options.checkouts / "ck/include", *options.include]
    macros = [macro for macro in row["defines"].split() if macro != "-"]
    return [*(f"-I{folder}" for folder in folders), *(f"-D{macro}" for macro in macros), checkout / row["path"]]


def answer(row, compiler, name, options):
    flags = ["--format=jsonl", f"--timeout={options.seconds}", f"--cc={compiler}", f"--property={name}"]
    cost = measure.once(measure.powercheck("check", *flags, *arguments(row, options)))
    record = cost.record()
    result = record.get(name, {})
    reason = result.get("basis") or result.get("message") or record.get("message", "")
    word = result.get("power", "error" if record["verdict"] == "error" else "unknown")
    return Answer(word, cost.cpu, reason.replace(f"{options.checkouts}/", "").replace("|", "\\|"))


def totals(rows, answers):
    for family, chosen in [
        ("Dartagnan's", [row for row in rows if not row["name"].startswith("vsync_")]),
        ("libvsync's", [row for row in rows if row["name"].startswith("vsync_")]),
    ]:
        for compiler in COMPILERS:
            cells = [family, compiler]
            for name in PROPERTIES:
                asked = [row for row in chosen if (row["name"], compiler, name) in answers]
                pairs = [(answers[row["name"], compiler, name], row[f"{name}_on_power"]) for row in asked]
                cells.append(f"{sum(ours.decided() for ours, _ in pairs)} of {len(asked)}")
                cells.append(sum(ours.differs(theirs) for ours, theirs in pairs))
            yield cells


def details(rows, answers):
    for row in rows:
        cells = [f"`{row['name']}`", row["dartagnan_cpu_s"]]
        for name in PROPERTIES:
            theirs = row[f"{name}_on_power"]
            ours = [answers.get((row["name"], compiler, name)) for compiler in COMPILERS]
            cells += [theirs, *(each.cell(theirs) if each else "not asked" for each in ours)]
        yield cells


def table_rows(options):
    with open(options.table, newline="") as table:
        return list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


def write(options):
    rows = table_rows(options)
    questions = [
        (row, compiler, name)
        for row in rows
        for compiler in COMPILERS
        for name in PROPERTIES
        if options.all_liveness or row[f"{name}_on_power"] != "-"
    ]
    with concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        results = pool.map(lambda question: answer(*question, options), questions)
        answers = {(row["name"], compiler, name): result for (row, compiler, name), result in zip(questions, results)}
    undecided = [
        [f"`{program}`", compiler, name, result.reason]
        for (program, compiler, name), result in answers.items()
        if not result.decided()
    ]
    versions = [measure.once([command, "--version"]).output.splitlines()[0] for command in ["clang", "powerpc64le-linux-gnu-gcc"]]
    page.save(
        "c-programs",
        "Public C programs",
        " --table TSV --checkouts DIR --include DIR",
        f"The programs are the benchmarks of Dartagnan and the harnesses of libvsync, at the commits that the table names."
        f" The `ck_` rows use Concurrency Kit, and `--include` is the folder of its `ck_md.h`. Each property is one run of"
        f" `check --property` with {options.seconds} s, {options.jobs} at a time, at the default flags of {' and of '.join(versions)}.",
        page.table(
            ["Programs", "Compiler", "Assertions decided", "Differ", "Liveness decided", "Differ"],
            totals(rows, answers),
        ),
        "## Each program",
        "Dartagnan's answers are its published ones, about its own translation of the source. `open` means that no"
        " failure is known, and `-` that there is no answer. Our cells have the answer and the CPU seconds, with Java's start and the compiler."
        " An answer in bold differs from Dartagnan's, and [a page of its own](c-differences.md) shows why.",
        page.table(
            ["Program", "Dartagnan, CPU s", *(f"{name.capitalize()}: {who}" for name in PROPERTIES for who in ["Dartagnan", *COMPILERS])],
            details(rows, answers),
        ),
        "## Undecided",
        page.table(["Program", "Compiler", "Property", "Reason"], undecided) if undecided else "None.",
    )
