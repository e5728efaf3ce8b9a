# The mean error of one signal of a co-simulation, against the communication step.
#   model, signal, unit, methods[]   texts
#   $sweep                           rows of H, then each method's error; NaN where the run diverged
stats $sweep using (1e3 * $1) name "H" nooutput
# Powers of ten alone would leave a short sweep with one label or none.
if (H_max / H_min < 30) {
    set xtics ()
    do for [i = 0:H_records - 1] {
        stats $sweep every ::i::i using (step = 1e3 * $1) nooutput
        set xtics add (sprintf("%g", step) step)
    }
}
set xrange [H_min / 1.2:H_max * 1.2]
set logscale xy
set format y "%g"
set title sprintf("%s of %s (a missing point diverged)", signal, model) noenhanced
set xlabel "H (ms)"
set ylabel sprintf("mean |error| (%s)", unit) noenhanced
set key outside right top noenhanced
plot for [i = 1:|methods|] $sweep using (1e3 * $1):(column(i + 1)) with linespoints linetype i title methods[i]
