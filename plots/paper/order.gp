# The cumulative error of a replay against H, for the polynomial of each degree through the newest samples.
# $errors: H in ms, then the error for degrees 0 to 5.  $slopes: one row, of the fitted slopes.
set title "The order of the error, on a wave packet"
set logscale xy
set xlabel "H [ms]"
set ylabel "cumulative absolute error"
set xrange [3.5:36]
set xtics (4, 8, 16, 32)
set format y "%.0e"
unset mytics
set key outside right center
plot for [degree = 0:5] $errors using 1:(column(degree + 2)) with linespoints linetype degree + 1 pointsize 0.7 \
     title sprintf("degree %d: slope %.2f", degree, real(word($slopes[1], degree + 1)))
