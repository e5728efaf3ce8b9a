# Error against H. $sweep has the columns H (s) and whether the trace is too coarse for it; then each method's
# error on its worst signal (%), of which `least` and `most` are the extremes above zero; then each method's
# error as a share of ZOH's (%).
stats $sweep using ($1 * per_second):2 nooutput
set multiplot layout 1, 2 title "Error against the communication step" font ",13"
set logscale xy
set format xy "%g"
set xlabel with_unit("H", time_unit)
set xrange [STATS_min_x / 1.2:STATS_max_x * 1.2]
if (STATS_max_x / STATS_min_x < 20) {
    set xtics ()
    set for [i = 1:|$sweep|] xtics add (word($sweep[i], 1) * per_second)
}

set title "The worst signal"
set ylabel "mean error [% of the signal's range]"
set yrange [(tolerance > 0 && tolerance < least ? tolerance : least) / 2.0:(tolerance > most ? tolerance : most) * 3]
set key left top
plot for [m = 1:|methods|] $sweep using ($1 * per_second):(column(m + 2) > 0 ? column(m + 2) : NaN) \
         with linespoints linetype method_type(m, zoh) pointsize 0.8 title methods[m], \
     $sweep using ($1 * per_second):(tolerance > 0 ? tolerance : NaN) with lines linetype 7 linewidth 1 dashtype 2 \
         title (tolerance > 0 ? "tolerance" : ""), \
     $sweep using ($1 * per_second):($2 > 0 ? column(zoh + 2) : NaN) with points linetype 7 pointtype 2 \
         pointsize 1.6 title (STATS_max_y > 0 ? "trace too coarse" : "")

set title "All signals (geometric mean)"
set ylabel "error [% of ZOH's]"
set yrange [0.08:200 < *]
unset key
plot for [m = 1:|methods|] $sweep using ($1 * per_second):(column(m + 2 + |methods|)) \
    with linespoints linetype method_type(m, zoh) pointsize 0.8
unset multiplot
