# One signal's error under each method. $errorN and $cumulativeN belong to methods[N], and have the columns
# time (seconds from the start) and error.
set multiplot layout panels, 1 title heading font ",13"
set lmargin 15
set rmargin 4
eval axis("x", "run")

set title "Mean absolute error in each step" . thinning
eval axis("y", "errors")
unset key
plot for [m = 1:|methods|] "$error" . m using (X($1)):(Y($2)) with lines linecolor rgb colours[m] linewidth 1.2

set title "Cumulative absolute error"
eval axis("y", "sums")
set key left top
plot for [m = 1:|methods|] "$cumulative" . m using (X($1)):(Y($2)) with lines linecolor rgb colours[m] \
    title methods[m]
unset multiplot
