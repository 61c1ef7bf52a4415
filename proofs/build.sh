#!/bin/sh
# Builds the Coq proofs and the extracted checker in the folder given.
set -eu
source=$(cd "$(dirname "$0")" && pwd)
rm -rf "$1" && mkdir -p "$1" && cd "$1"
cp "$source"/*.v "$source"/driver.ml .

for file in Definitions Checker Sums Rankings Optimality Reflection Theorems Paper Extract; do
    echo "coqc $file.v"
    coqc "$file.v" > "$file.log"
    cat "$file.log"
done

asked=$(cat ./*.v | grep -c 'Print Assumptions')
closed=$(cat ./*.log | grep -c '^Closed under the global context')
echo "$closed of $asked theorems rest on no axiom and nothing admitted."
test "$closed" -eq "$asked"

ocamlopt -w -a proved.mli proved.ml driver.ml -o checker
