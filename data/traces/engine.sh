#!/bin/sh
# Prints engine.csv: the first quarter second of the unsplit engine, with the load change at 0.1 s.
# Values are rounded to eight digits, which is about the reference's accuracy.
#
#   data/traces/engine.sh build/tools/chopsim/chopsim > data/traces/engine.csv
set -eu

chopsim=${1:-chopsim}
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT

"$chopsim" engine --reference --H 10us --duration 0.25 --out "$folder/full.csv" \
    --signal control.throttle --signal cyl1.intake_enthalpy_flow --signal cyl1.fuel_density \
    --signal cyl1.burned_density --signal cyl1.torque --signal cyl1.pressure --signal cyl1.injector_flow \
    --signal cyl1.heat_release --signal airpath.intake_pressure --signal airpath.exhaust_pressure \
    --signal airpath.speed >&2
LC_ALL=C awk -F, -v OFS=, 'NR > 1 { for (i = 2; i <= NF; i++) $i = sprintf("%.8g", $i) } 1' "$folder/full.csv"
