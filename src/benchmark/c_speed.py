"""Times powercheck beside Dartagnan on C programs."""

import statistics

import page
from c_programs import arguments, table_rows
from measure import once, powercheck
from peers import dartagnan_answer

LOCKS = ["locks_ticketlock", "locks_spinlock"]
THREADS = [6, 7, 8, 9, 10, 12, 16]


def ours(flags, options):
    cost = once(powercheck("check", "--format=jsonl", f"--timeout={options.seconds}", "--property=assertions", *flags))
    return cost, cost.record()["assertions"]["power"]


def theirs(flags, bound, options):
    *cflags, program = map(str, flags)
    command = [word.format(file=program, bound=bound) for word in options.dartagnan]
    # The shell speaks when the time is up, since the peer may have printed nothing by then.
    limited = ["sh", "-c", f'timeout {options.seconds} "$@" || echo Result: none', "sh", *command]
    cost = once(["env", "CFLAGS=" + " ".join(cflags), *limited])
    return cost, dartagnan_answer(cost)


def timed(row, options):
    flags = arguments(row, options)
    (peer, their_answer), (own, our_answer) = theirs(flags, row["dartagnan_bound"], options), ours(flags, options)
    ratio = peer.cpu / own.cpu
    return ratio, [f"`{row['name']}`", our_answer, f"{own.cpu:.1f}", their_answer, f"{peer.cpu:.1f}", f"{ratio:.1f}"]


def most_threads(row, run, proof, options):
    """Returns the cells for the largest number of threads that a tool proves in time."""
    cells = ["None", ""]
    for threads in options.some(THREADS):
        cost, answer = run([f"-DNTHREADS={threads}", *arguments(row, options)])
        if answer != proof:
            break
        cells = [threads, f"{cost.wall:.1f}"]
    return cells


def lock_row(row, options):
    return [
        f"`{row['name']}`",
        *most_threads(row, lambda flags: ours(flags, options), "hold", options),
        *most_threads(row, lambda flags: theirs(flags, row["dartagnan_bound"], options), "PASS", options),
    ]


def write(options):
    rows = [row for row in table_rows(options) if row["dartagnan_cpu_s"] != "-"]
    ratios, cells = zip(*(timed(row, options) for row in rows))
    page.save(
        "c-speed",
        "Beside Dartagnan on C",
        " --table TSV --checkouts DIR --dartagnan COMMAND",
        "Both tools are asked whether an assertion of one of Dartagnan's benchmarks can fail on Power. powercheck runs"
        " `check --property assertions` with Clang and both engines. Dartagnan runs on the JVM with Z3 and its default"
        " method, with `power.cat`, `--target=power --property=program_spec`, and the bound of its own tests. Its `UNKNOWN`"
        " means that the bound cut off a loop. Each figure is from one whole process, compiler included, and the two tools take turns.",
        f"In the geometric mean of the {len(rows)} programs, Dartagnan takes {statistics.geometric_mean(ratios):.1f} times"
        f" powercheck's CPU time. The least ratio is {min(ratios):.1f}.",
        page.table(["Program", "powercheck", "CPU s", "Dartagnan", "CPU s", "Ratio"], cells),
        "## More threads",
        f"The largest `NTHREADS`, of {', '.join(map(str, THREADS))}, that each tool proves within {options.seconds} s.",
        page.table(
            ["Program", "powercheck", "Seconds", "Dartagnan", "Seconds"],
            [lock_row(row, options) for row in rows if row["name"] in LOCKS],
        ),
    )
