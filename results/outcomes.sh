#!/usr/bin/env bash
# Writes results/outcomes.md.
#   results/outcomes.sh SUITES
# SUITES holds campaign and community, each with an expected.tsv, and instructions, with herd7's
# .expected files. $POWERCHECK replaces bin/powercheck. Exits with 1 if a demand is not met.
set -euo pipefail
export LC_ALL=C

if [ $# -ne 1 ]; then
  echo "usage: results/outcomes.sh SUITES" >&2
  exit 2
fi
suites=$1
root=$(cd "$(dirname "$0")/.." && pwd)
powercheck=${POWERCHECK:-$root/bin/powercheck}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Prints a suite's column of the table, one cell a line, and its differences from herd7 to a file.
compare() {
  (cd "$suites/$1" && "$powercheck" outcomes --format csv .) > "$scratch/listed"
  (cd "$suites/$1" && "$powercheck" outcomes --format csv --condition-only .) > "$scratch/quick"
  awk -v differences="$scratch/differences" -v faults="$scratch/faults" '
    function base(path) { sub(/.*\//, "", path); return path }
    FNR == 1 { part++; next }
    part == 1 { split($0, c, "\t"); verdict[c[1]] = c[2]; herd[c[1]] = c[3]; seen[c[1]] = c[5]; rows++ }
    part == 2 { split($0, c, ","); quick[base(c[1])] = c[3] }
    part == 3 {
      split($0, c, ","); file = base(c[1]); tests++; states += c[6]; exact += c[5] == "true"
      if (c[3] == herd[file]) same++
      else printf "| `%s` | %s | %s | %s |\n", file, c[3], herd[file], seen[file] >> differences
      modes += c[3] == quick[file]
      if (seen[file] == "Ok") { shown++; allowed += c[4] == "true" }
      if (verdict[file] == "robust") { robust++; plain += c[7] == 0 } else { weak++; visible += c[7] > 0 }
    }
    END {
      print tests; print exact; print states; print same; print modes
      print shown ? allowed " of " shown : "No data"
      print plain " of " robust; print visible " of " weak
      if (tests != rows || modes != tests || allowed != shown || plain != robust) print "fault" >> faults
    }' "$suites/$1/expected.tsv" "$scratch/quick" "$scratch/listed"
}

: > "$scratch/differences"
compare campaign > "$scratch/campaign"
compare community > "$scratch/community"
files=0 equal=0
for test in "$suites"/instructions/*.litmus; do
  files=$((files + 1))
  "$powercheck" outcomes --format herd "$test" > "$scratch/ours"
  if grep -v '^Hash=' "$test.expected" | cmp -s - "$scratch/ours"; then equal=$((equal + 1)); fi
done

cat > "$root/results/outcomes.md" <<END
# Outcomes against herd7 and hardware

Written by \`results/outcomes.sh SUITES\`, which runs \`powercheck outcomes\` on each suite with and without
\`--condition-only\`. The campaign is that of Alglave, Maranget and Tautschnig's *Herding Cats*, and the hardware
column is their published runs on POWER machines. herd7 is version 7.56.3 with \`ppc.cat\`.

| | Campaign | Community |
|---|---:|---:|
$(paste -d'|' - "$scratch/campaign" "$scratch/community" <<'ROWS' | sed 's/|/ | /g; s/.*/| & |/'
Tests
Exact answers
Final states, each replayed
Same observation as herd7
Same observation with `--condition-only`
Conditions that hardware showed and that are reachable
Robust tests with exactly their SC states
Other tests with a state beyond SC
ROWS
)

On $equal of $files tests of single instructions and compiler output, \`--format herd\` equals herd7's \`.expected\` file
but for its \`Hash\` line.

## Differences

[The manual](../docs/outcomes.md#where-herd7-differs) traces them to the machine's rules.

| Test | powercheck | herd7 | Seen on hardware |
|---|---|---|---|
$(cat "$scratch/differences")
END
[ ! -e "$scratch/faults" ] && [ "$equal" -eq "$files" ]
