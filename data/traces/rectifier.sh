#!/bin/sh
# Makes rectifier.csv from rectifier.cir. Needs ngspice.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"
ngspice -b "$here/rectifier.cir"
{
    echo 'time [s],mains_voltage [V],mains_current [A],link_voltage [V],chopper_voltage [V],motor_current [A],motor_speed [rad/s]'
    awk -v OFS=, '{ $1 = $1; print }' rectifier.txt
} >rectifier.csv
mv rectifier.csv "$here"
