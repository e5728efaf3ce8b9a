# One signal of a co-simulation, and each method's error in it.
#   model, signal, unit, H, methods[]   texts
#   duration                            in seconds
#   $signals, $errors                   rows of curve, time, value; curve 0 is the reference
of(curve, wanted, value) = curve == wanted ? value : NaN
stats $signals using (of($1, 0, $3)) name "reference" nooutput
stats $errors using 3 name "error" nooutput
has_error = error_max > 0
if (has_error) { stats $errors using ($3 > 0 ? $3 : NaN) name "positive" nooutput }

# The reference sets the range, so that a run that grows without bound does not flatten the others.
span = reference_max - reference_min
margin = span > 0 ? 0.12 * span : 0.01 * abs(reference_max) + 1e-12
set xrange [0:duration]
set yrange [reference_min - margin:reference_max + margin]
set lmargin 13
set rmargin 3
set ylabel unit noenhanced
heading = sprintf("%s of %s, H = %s\n", signal, model, H)
set key above horizontal noenhanced

set multiplot layout (has_error ? 2 : 1), 1 title heading noenhanced
if (!has_error) { set xlabel "time (s)" }
plot $signals using 2:(of($1, 0, $3)) with lines linecolor rgb "#C8C8C8" linewidth 4 title "reference", \
     for [i = 1:|methods|] $signals using 2:(of($1, i, $3)) with lines linetype i linewidth 1 title methods[i]

if (has_error) {
    unset key
    set logscale y
    set yrange [(positive_min > error_max * 1e-9 ? positive_min : error_max * 1e-9) / 2:error_max * 2]
    set format y "%g"
    set xlabel "time (s)"
    set ylabel sprintf("local peak of |error| (%s)", unit) noenhanced
    plot for [i = 1:|methods|] $errors using 2:(of($1, i, $3)) with lines linetype i
}
unset multiplot
