# The two stand-in signals, and the error at the end of each step for each weight.
# $NAME_whole: s, least, greatest.  $NAME_close: ms, value.  $NAME_errors: ms, zoh, then each omega.
omegas = "0 1/8 1/4 1/2 1 2"
row(top, bottom) = sprintf("set tmargin at screen %g; set bmargin at screen %g", top, bottom)

set multiplot
do for [side = 0:1] {
    name = word("Out1 Out2", side + 1)
    errors = "$" . name . "_errors"
    set lmargin at screen 0.08 + 0.49 * side
    set rmargin at screen 0.48 + 0.49 * side
    unset key
    set autoscale
    set offsets 0, 0, graph 0.05, graph 0.05

    eval row(0.96, 0.85)
    set title "The stand-in for " . name offset 0, -0.5
    set xlabel "s" offset 0, 0.8
    set ytics 1
    plot "$" . name . "_whole" using 1:2:3 with filledcurves linecolor rgb "#777777"

    eval row(0.745, 0.655)
    set title "Five milliseconds of it"
    unset xlabel
    set xrange [0:5]
    set ytics 0.2 + 0.8 * side
    plot "$" . name . "_close" with lines linetype 7 linewidth 1.5

    eval row(0.575, 0.39)
    unset offsets
    set title "Absolute error at the end of each step; zoh is grey"
    set ytics autofreq
    set yrange [0:*]
    plot errors using 1:2 with lines linetype 8, \
         for [i = 1:6] errors using 1:(column(i + 2)) with lines linetype i linewidth 1.3

    eval row(0.31, 0.07)
    set title "The sum of those errors so far"
    set xlabel "ms after t = 9 s"
    set key top left
    plot for [i = 1:6] errors using 1:(column(i + 2)) smooth cumulative with lines linetype i linewidth 1.3 \
         title "ω = " . word(omegas, i)
}
unset multiplot
