#!/bin/sh
# Installs a built wheel, and then the git repository, each into a new environment, and uses it there.
set -eu
python=$1
checkout=$(pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

"$python" -m pip wheel -q --no-deps -w "$scratch" .
cp docs/examples/estate.csv "$scratch"
for source in "$scratch"/*.whl "git+file://$checkout"; do
    "$python" -m venv --clear "$scratch/env"
    (
        cd "$scratch"
        env/bin/python -m pip install -q "$source"
        env/bin/exactdiv report estate.csv -o estate.html
        env/bin/exactdiv check estate.html --table estate.csv --require pareto_optimal,equitable >/dev/null
        env/bin/exactdiv crosscheck --command "env/bin/exactdiv solve - --json" --examples 2 >/dev/null
        test -f env/lib/python*/site-packages/exactdiv/py.typed
        test -f env/lib/python*/site-packages/exactdiv/report/templates/report.typ
    )
    echo "works: ${source##*/}"
done
