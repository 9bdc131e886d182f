#!/usr/bin/env bash
# Usage: check_package.sh FOLDER. Installs the package there, from a tarball and from a git URL, and uses each copy.
# It leaves the tarball's in FOLDER/installed, and a workspace that this made and that has moved in "FOLDER/moved course".
set -euo pipefail
project=$(pwd)
tarball="$1/$(npm pack --silent --pack-destination "$1" | tail -n 1)"

declare -A sources=([installed]="$tarball" [from-git]="git+file://$project")
tailbook() { "$home/node_modules/.bin/tailbook" "$@"; }

for name in installed from-git; do
  home="$1/$name"
  mkdir "$home"
  cd "$home"
  echo '{ "type": "module" }' > package.json
  npm install --silent "${sources[$name]}"

  cp "$project/data/bundled/dax.csv" prices.csv
  tailbook run 00
  tailbook risk prices.csv --days 100
  tailbook init course --no-solutions 2> init.log

  # The command that init printed works in the workspace after a move, and from a subfolder.
  printed=$(sed -n 's/^  \(.*\) lab$/\1/p' init.log)
  mkdir handed
  mv course handed/
  (cd handed/course/notebooks && eval "$printed run 05b -p quick=true")
  for file in reports/explore.html reports/00_tour/report.pdf reports/risk-prices/06_your_data/report.html handed/course/reports/05b_copula_portfolio/report.html; do
    test -s "$file"
  done

  # A study of the user's, on a price file and with helpers in its folder. A fault in its figures is bad input.
  tailbook init paper --study mine
  (
    cd paper
    cp "$project/data/bundled/sp500.csv" studies/mine/own.csv
    echo 'export { moments } from "tailbook";' > studies/mine/mod.ts
    sed -i 's/sp500/own.csv/' studies/mine/study.json notebooks/mine.ipynb
    sed -i 's|tb\.moments|(await import(\\"tailbook/studies/mine\\")).moments|' notebooks/mine.ipynb
    tailbook run
    test "$(grep -c '"status": "reproduced"' reports/ledger.json)" = 4
    grep -q 'own.csv' reports/mine/report.html
    grep -q 'to be replaced by your paper' reports/index.html

    sed -i 's/1\.29/1,29/' studies/mine/published.csv
    status=0
    tailbook run 2> fault.log || status=$?
    test $status = 2
    grep -q 'published.csv, line 3' fault.log
  )

  # The book's studies are found in the package too.
  tailbook run 05_copula_var -p quick=true --out ours
  grep -q 'Kokkinos (2009)' ours/index.html
  test ! -e node_modules/tailbook/reports

  # The estimators work, with types, when the plotting and data-frame packages are not even there.
  mkdir aside
  mv node_modules/{@observablehq,danfojs,linkedom} aside/
  cat > use.js <<'JS'
import { fitGarch, randomStream, sample, studentT } from "tailbook";
const fit = fitGarch(sample(studentT(5), 500, randomStream(1)));
if (!fit.converged) throw new Error("The fit failed.");
JS
  node use.js
  { cat use.js; printf '// @ts-expect-error: a likelihood is a number\nconst text: string = fit.logLikelihood;\n'; } > use.ts
  node_modules/.bin/deno run --check use.ts
  mv aside/* node_modules/
done

cd "$1/installed"
node_modules/.bin/tailbook init course --no-solutions
mv course "$1/moved course"
echo "The package works from a tarball and from a git URL."
