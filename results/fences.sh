#!/usr/bin/env bash
# Writes results/fences.md.
#   results/fences.sh ALGORITHMS [CAMPAIGN]
# Each argument is a suite's folder with an expected.tsv. $POWERCHECK replaces bin/powercheck.
set -euo pipefail
export LC_ALL=C

if [ $# -lt 1 ] || [ $# -gt 2 ]; then
  echo "usage: results/fences.sh ALGORITHMS [CAMPAIGN]" >&2
  exit 2
fi
root=$(cd "$(dirname "$0")/.." && pwd)
powercheck=${POWERCHECK:-$root/bin/powercheck}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
TIMEFORMAT='%1R %1U %1S'

# Runs powercheck into $scratch/out, and sets $wall and $cpu to its seconds.
timed() {
  { time "$powercheck" "$@" > "$scratch/out" 2> /dev/null || true; } 2> "$scratch/time"
  read -r wall user system < "$scratch/time"
  cpu=$(awk "BEGIN { printf \"%.1f\", $user + $system }")
}

# Prints a number or word from the JSON line in $scratch/out.
field() { grep -o "\"$1\":[^,}]*" "$scratch/out" | sed -n '1{s/.*://;s/"//g;p;}' || true; }
count() { grep -o "$1" "$scratch/out" | wc -l || true; }
not_robust() { awk -F'\t' '$2 == "not-robust" { print $1 }' "$1/expected.tsv"; }

# Prints the cells for one repair: fences by kind, cost, optimal, times, the verdict read back.
repair() {
  rm -f "$scratch/repaired"
  timed fence --format jsonl "$1" -o "$scratch/repaired"
  if [ ! -f "$scratch/repaired" ]; then
    printf '| | | | | no repair | %s | %s | |' "$wall" "$cpu"
    return
  fi
  for fence in sync lwsync isync; do printf '| %s ' "$(count "\"fence\":\"$fence\"")"; done
  printf '| %s | %s | %s | %s ' "$(field cost)" \
    "$([ "$(field optimal)" = true ] && echo yes || echo "no, at least $(field lowerBound)")" \
    "$wall" "$cpu"
  timed check --engine explicit --format jsonl "$scratch/repaired"
  printf '| %s |' "$(field verdict)"
}

columns='| sync | lwsync | isync | Cost | Optimal | Seconds | CPU seconds | Read back |'
rules='|--:|--:|--:|--:|---|--:|--:|---|'

algorithms() {
  printf '\n## Algorithms\n\n'
  echo 'The plain programs of the suite, which have no fence. The reference is the cost of the'
  echo "suite's own \`-fenced\` or \`-synced\` form."
  printf '\n| Program | Reference %s\n|---|--:%s\n' "$columns" "$rules"
  for file in $(not_robust "$1" | grep -v -e -short); do
    reference=$(awk -F'\t' -v stem="${file%.*}" -v type="${file##*.}" '
      $1 == stem "-fenced." type || $1 == stem "-synced." type { print 3 * $3 + 2 * $4 + $5 }
    ' "$1/expected.tsv")
    echo "| \`$file\` | $reference $(repair "$1/$file")"
  done
}

library() {
  printf '\n## Library\n\n'
  echo 'The programs in `litmus/algorithms` that are not robust. The fences are those added to what'
  echo 'a program has; one in a thread template counts once.'
  printf '\n| Program %s\n|---%s\n' "$columns" "$rules"
  for file in $(not_robust "$root/litmus/algorithms"); do
    echo "| \`$file\` $(repair "$root/litmus/algorithms/$file")"
  done
}

campaign() {
  not_robust "$1" | awk -v folder="$(cd "$1" && pwd)" '{ print folder "/" $0 }' > "$scratch/@tests"
  printf '\n## Campaign\n\n'
  echo 'Every test that is not robust, repaired by one job with `--output-dir`, and the outputs'
  echo 'checked with both engines.'
  printf '\n| | |\n|---|--:|\n| Tests | %s |\n' "$(wc -l < "$scratch/@tests")"
  timed fence --jobs 1 --format jsonl --output-dir "$scratch/campaign" "$scratch/@tests"
  echo "| Repaired | $(count '"verdict":"robust"') |"
  echo "| Optimal | $(count '"optimal":true') |"
  for fence in sync lwsync isync; do
    echo "| \`$fence\` added | $(count "\"fence\":\"$fence\"") |"
  done
  printf '| Seconds | %s |\n| CPU seconds | %s |\n' "$wall" "$cpu"
  timed check --jobs 1 --format jsonl "$scratch/campaign"
  echo "| Read back robust by both engines | $(grep -o '"\(smt\|explicit\)":{"verdict":"robust"\|"file"' \
    "$scratch/out" | awk '/file/ { n = 0; next } ++n == 2 { both++ } END { print both + 0 }') |"
}

"$powercheck" --version > /dev/null
{
  cat <<TEXT
# Fences

What \`powercheck fence\` finds at the default costs (\`sync\` 3, \`lwsync\` 2, \`isync\` 1) and the
default limit of 60 s. Each time is one run of a whole process. "Read back" is the verdict of
\`check --engine explicit\` on the written file. To write this page again, with the folders of the
two suites:

    results/fences.sh ALGORITHMS CAMPAIGN

Measured on $(sed -n '/^model name/{s/.*: //p;q;}' /proc/cpuinfo), $(nproc) cores, \
$(java -version 2>&1 | sed -n '1s/"//gp'), with a load average of $(cut -d' ' -f1 /proc/loadavg) at the start.
TEXT
  algorithms "$1"
  library
  [ $# -lt 2 ] || campaign "$2"
} > "$scratch/page"
cp "$scratch/page" "$root/results/fences.md"
