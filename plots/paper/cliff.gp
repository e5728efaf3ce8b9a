# A sharp change, predicted without and with the cliff.
# $signal: ms, value.  $old, $new: a step's end in ms, the prediction and the signal there, and 1 on a cliff.
set multiplot layout 1,2 title "A sharp rise in the stand-in for Out1, at H = 100 µs"
set xlabel "ms after t = 8 s"
set xrange [-0.8:1.2]
set yrange [-0.9:1.6]
set key top left
do for [panel = 1:2] {
    steps = panel == 1 ? "$old" : "$new"
    set title (panel == 1 ? "Without the cliff (the authors' 2014 method)" : "With the cliff (choptrey)")
    plot $signal with lines linetype 7 linewidth 1.5 title "signal", \
         steps using 1:3:(0):($2 - $3) with vectors nohead linetype 2 title "error", \
         steps using 1:($4 > 0 ? NaN : $2) with points linetype 1 pointsize 0.6 title "predicted", \
         steps using 1:($4 > 0 ? $2 : NaN) with points linetype 3 pointsize 0.9 title (panel == 1 ? "" : "held: a cliff")
}
unset multiplot
