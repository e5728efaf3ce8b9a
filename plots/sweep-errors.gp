# Error against H.
#   $errorsN   H (s), and the mean error of methods[N] on one signal, or on the worst
#   $shares    H (s), then each method's error over all signals, in per cent of ZOH's
# largest_H[] and error_there[] are each method's answer to the tolerance; 0 stands for none.
set multiplot layout 1, 1 + has_shares title "Error against the communication step" font ",13"
set logscale xy
eval axis("x", "H")
set xtics ()
set for [i = 1:|ticks|] xtics add (tick_labels[i] ticks[i])
set bmargin |methods| + 6
set key at graph 0, character 0.5 left bottom maxcolumns 1
if (coarse_up_to > 0) {
    set object 1 rectangle from graph 0, graph 0 to first coarse_up_to * 1.005, graph 1 behind \
        fillcolor rgb "#F0F0F0" fillstyle solid noborder
    set label 1 "trace too coarse" at graph 0.03, graph 0.97 right rotate by 90 textcolor rgb "#555555"
}

set title subject
eval axis("y", "errors")
do for [m = 1:|methods|] {
    if (largest_H[m] > 0) {
        height = error_there[m] > errors_low ? error_there[m] : errors_low
        set arrow m from largest_H[m], graph 0 to largest_H[m], height nohead dashtype 3 linecolor rgb colours[m]
        set label m + 1 "" at largest_H[m], height point pointtype 6 pointsize 2 linecolor rgb colours[m] front
    }
}
plot for [m = 1:|methods|] "$errors" . m using 1:2 with linespoints linetype m linecolor rgb colours[m] \
         pointsize 0.7 title methods[m], \
     for [i = 1:(tolerance > 0)] tolerance with lines linecolor rgb "black" linewidth 1 dashtype 2 \
         title tolerance_title

if (has_shares) {
    unset arrow
    unset for [m = 1:|methods|] label m + 1
    unset key
    set title "All signals (geometric mean)"
    eval axis("y", "shares")
    plot for [m = 1:|methods|] $shares using 1:(column(m + 1)) with linespoints linetype m \
        linecolor rgb colours[m] pointsize 0.7
}
unset multiplot
