# Error against H. $sweep has the columns H (s), whether the trace is too coarse for it, and each method's
# error (%), of which `least` and `most` are the extremes above zero.
stats $sweep using ($1 * per_second):2 nooutput
set title "Mean error of the worst signal against the communication step" font ",13"
set logscale xy
set format xy "%g"
set xlabel with_unit("H", time_unit)
set ylabel "mean error [% of the signal's range]"
set key left top
set xrange [STATS_min_x / 1.2:STATS_max_x * 1.2]
set yrange [(tolerance > 0 && tolerance < least ? tolerance : least) / 2.0:(tolerance > most ? tolerance : most) * 2]
if (STATS_max_x / STATS_min_x < 30) {
    set xtics ()
    set for [i = 1:|$sweep|] xtics add (word($sweep[i], 1) * per_second)
}

plot for [m = 1:|methods|] $sweep using ($1 * per_second):(column(m + 2) > 0 ? column(m + 2) : NaN) \
         with linespoints linetype method_type(m, zoh) pointsize 0.8 title methods[m], \
     $sweep using ($1 * per_second):(tolerance > 0 ? tolerance : NaN) with lines linetype 7 linewidth 1 dashtype 2 \
         title (tolerance > 0 ? "tolerance" : ""), \
     $sweep using ($1 * per_second):($2 ? column(zoh + 2) : NaN) with points linetype 7 pointtype 2 pointsize 1.6 \
         title (STATS_max_y > 0 ? "trace too coarse" : "")
