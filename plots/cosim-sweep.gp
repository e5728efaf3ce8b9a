# The mean error of one signal of a co-simulation, against the communication step.
#   model, signal, unit, methods[]   texts
#   $sweep                           rows of H, then each method's error; NaN where the run diverged
stats $sweep using (1e3 * $1) name "H" nooutput
set xrange [H_min / 1.2:H_max * 1.2]
set logscale xy
if (H_max / H_min < 30) { set xtics (); do for [i = 1:|$sweep|] { set xtics add (1e3 * word($sweep[i], 1)) } }
set format y "%g"
set title sprintf("%s of %s (a missing point diverged)", signal, model) noenhanced
set xlabel "H (ms)"
set ylabel sprintf("mean |error| (%s)", unit) noenhanced
set key outside right top noenhanced
plot for [i = 1:|methods|] $sweep using (1e3 * $1):(column(i + 1)) with linespoints linetype i title methods[i]
