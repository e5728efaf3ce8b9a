# One signal's error under each method. $errorN and $cumulativeN belong to methods[N], and have the columns
# time (s) and error.
t(seconds) = (start + seconds) * per_second
set multiplot layout 2, 1 title heading font ",13"
set lmargin 13
set rmargin 4
set xlabel with_unit(time_name, time_unit)
set xrange [t(0):t(duration)]
set yrange [0:*]
set format x "%.8g"
set format y "%g"

set title "Mean absolute error in each step"
set ylabel with_unit("error", unit)
unset key
plot for [m = 1:|methods|] "$error" . m using (t($1)):2 with lines linetype method_type(m, zoh) linewidth 1.2

set title "Cumulative absolute error"
set ylabel with_unit("l1", unit eq "" ? "signal's unit × s" : unit . " × s")
set key left top
plot for [m = 1:|methods|] "$cumulative" . m using (t($1)):2 with lines linetype method_type(m, zoh) \
    title methods[m]
unset multiplot
