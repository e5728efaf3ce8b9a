# The mean error of one signal of a co-simulation, against the communication step.
#   model, signal, unit, methods[]   texts
#   $sweep                           rows of H, then each method's error; NaN where the run diverged
set logscale xy
set format y "%g"
set title sprintf("%s of %s (a missing point diverged)", signal, model) noenhanced
set xlabel "H (ms)"
set ylabel sprintf("mean |error| (%s)", unit) noenhanced
set key below horizontal noenhanced
plot for [i = 1:|methods|] $sweep using (1e3 * $1):(column(i + 1)) with linespoints linetype i title methods[i]
