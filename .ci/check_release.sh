#!/usr/bin/env bash
# Usage: check_release.sh FOLDER DATA [RELEASE…]. Each release makes a workspace and reports, which today's code then takes
# over. The pinned series in DATA take the place of downloads.
set -euo pipefail
project=$(pwd)
work=$1
data=$(realpath "$2")
releases=("${@:3}")
[ $# -gt 2 ] || releases=(6f6acde a09e472)

deno() { "$project/node_modules/.bin/deno" "$@"; }
released() { deno run -A --config "$old/deno.json" "$old/cli/main.ts" "$@"; }
today() { node "$project/bin/tailbook.mjs" "$@"; }
kept() { deno run -A --config "$project/deno.json" "$project/.ci/check_kept.ts" "$@"; }
fail() { echo "Release $release: $1" >&2; exit 1; }
files() { (cd reports && find . -type f | sort); }

# Each command with each of its flags, one a line.
interface() {
  for command in $("$1" --help | sed -n '/^Commands:/,$ s/^  \([a-z]\+\) .*/\1/p' | grep -vx help); do
    "$1" "$command" --help | grep -oE '^  (-[a-z], )?--[a-z-]+( <)?' | sed "s/^ /$command/"
  done | sort
}

# What `inspect` and `risk` print, in files that start with $1.
answers() {
  "$1" inspect prices.csv --column 2 --date-order ymd --json > "$1-inspect.json"
  "$1" risk prices.csv --to 1992-12-31 --level 0.05 --window 250 --days 50 --json --out risk > "$1-risk.json"
}

# A user's program, which reads every download.
program='
  import { fitGarch, logReturns } from "tailbook";
  import { loadSeries } from "tailbook/notebook";
  const facts = {};
  for (const id of Deno.args) {
    const { dates, values, source: { sha256, standIn } } = await loadSeries(id, id === "ecb" ? { column: "CHF" } : {});
    facts[id] = { sha256, standIn, dates: dates.join(), values: values.join() };
  }
  const { parameters } = fitGarch(logReturns(await loadSeries("wig")).values);
  console.log(JSON.stringify({ ...facts, fit: Object.values(parameters).map((x) => x.toPrecision(2)).join() }));'

# Without the network, `fetch` succeeds only if it takes every file for its own download.
offline_fetch() { deno run -A --deny-net --config "$1/deno.json" "$1/cli/main.ts" fetch "${@:2}" 2>&1; }

check() {
  release=$1
  old="$work/release-$release"
  mkdir "$old"
  git -C "$project" archive "$release" | tar -x -C "$old"
  # The releases import tex2typst, which stays among the development dependencies for their sake.
  ln -s "$project/node_modules" "$old/node_modules"

  released init "$work/made-by-$release"
  cd "$work/made-by-$release"
  cp "$old/data/bundled/dax.csv" prices.csv
  released run 01 --out reports
  answers released
  interface released > released-interface.txt
  files > released-files.txt
  cp reports/ledger.json released-ledger.json
  cp reports/01_sp500_var/summary.json released-summary.json
  cp -r notebooks released-notebooks
  deno run -A --config "$project/deno.json" "$project/.ci/manual_notebooks.ts" "$old" examples

  mkdir data
  cp -rL "$data" data/downloads
  ids=$(offline_fetch "$old" --data data/downloads | sed -n 's/: already in .*//p')
  echo "$program" > program.ts
  TAILBOOK_DATA=data/downloads deno run -A program.ts $ids > released-program.json

  # From here on the release is gone, as after an upgrade, and the workspace has moved.
  rm -r "$old"
  cd "$work"
  mv "made-by-$release" "moved-from-$release"
  cd "moved-from-$release"

  grep -qx 'run -p, --parameter <' released-interface.txt || fail "its flags could not be read"
  lost=$(comm -23 released-interface.txt <(interface today))
  test -z "$lost" || fail "these commands or flags are gone: $lost"
  answers today
  kept values released-inspect.json today-inspect.json
  kept fields released-risk.json today-risk.json

  # Its downloads are found where an installed release kept them.
  today init . 2> /dev/null
  offline_fetch "$project" $ids > /dev/null || fail "its downloads would be fetched again"
  deno run -A program.ts $ids > today-program.json
  kept values released-program.json today-program.json

  # The report that is not run again keeps its rows, and its place on the front page.
  today run $(ls released-notebooks | grep '\.ipynb$' | grep -v 01_sp500_var) -p quick=true --out reports
  kept values released-ledger.json reports/ledger.json
  grep -q '01_sp500_var/report.html' reports/index.html || fail "its report is missing from the front page"

  # Run again, it replaces the release's files, but for one that the release's hashes show to be edited.
  edited=
  if grep -qx ./01_sp500_var/.tailbook.json released-files.txt; then
    echo "Mine" > reports/01_sp500_var/report.html
    edited=./01_sp500_var/report.tailbook.html
  fi
  today run 01 -p quick=true --out reports
  kept fields released-summary.json reports/01_sp500_var/summary.json
  beside=$(find reports risk -name '?*.tailbook*' | sed 's/^reports/./')
  test "$beside" = "$edited" || fail "\"$edited\" should have been written beside a file of the user's, but \"$beside\" was"
  missing=$(comm -23 released-files.txt <(files))
  test -z "$missing" || fail "files that it wrote are gone: $missing"

  today run examples/*.ipynb --out example-reports
  for file in released-notebooks/*; do cmp "$file" "notebooks/${file#*/}"; done
  echo "The notebooks, examples, downloads, reports and commands of release $release work with today's library."
}

# Side by side, since much of each takes one core. All are waited for, so that none outlives a failure.
pids=()
for release in "${releases[@]}"; do
  check "$release" > "$work/release-$release.log" 2>&1 &
  pids+=($!)
done

status=0
for i in "${!releases[@]}"; do
  wait "${pids[i]}" || status=1
  cat "$work/release-${releases[i]}.log"
done
exit $status
