# One signal with ZOH and a method's prediction: the whole run, then a telling stretch.
# Blocks have the columns time (s), value and context. $trace1 is the whole run and $trace2 the stretch.
# $predicted0 (ZOH) and $predicted1 (methods[first]) are taken at the end of each step.
# $curves0, $curves1 and $curves2 (methods[second]) are the predictions within the steps of the stretch.
t(seconds) = (start + seconds) * per_second
set multiplot layout (second == zoh ? 2 : 3), 1 title heading font ",13"
set lmargin 13
set rmargin at screen 0.85
set key at graph 1.02, graph 1 left top maxcolumns 1 spacing 0.9
set xlabel with_unit(time_name, time_unit)
set ylabel with_unit("value", unit)
set format xy "%.8g"

set title "Whole run, with the prediction of " . methods[first] . " at the end of each step"
set xrange [t(0):t(duration)]
set object 1 rectangle from t(zoom_start), graph 0 to t(zoom_end), graph 1 behind \
    fillcolor rgb "#FBF3C4" fillstyle solid noborder
plot $predicted0 using (t($1)):2 with fsteps linetype 8 linewidth 1 title "zoh", \
     $trace1 using (t($1)):2 with lines linetype 7 linewidth 1 title "trace", \
     $predicted1 using (t($1)):2:(has_contexts ? context_type($3) : method_type(first, zoh)) \
         with points pointtype 7 pointsize 0.4 linecolor variable notitle, \
     for [c = 0:(has_contexts ? 6 : -1)] keyentry with points pointtype 7 linecolor context_type(c) \
         title word(contexts, c + 1)
unset object 1

set xrange [t(zoom_start):t(zoom_end)]
do for [panel = 1:(second == zoh ? 1 : 2)] {
    m = panel == 1 ? first : second
    coloured = panel == 1 && has_contexts
    set title "The shaded stretch: " . methods[m] . (coloured ? ", coloured by context" : "")
    plot $curves0 using (t($1)):2 with lines linetype 8 linewidth 1.2 title "zoh", \
         $trace2 using (t($1)):2 with lines linetype 7 linewidth 1 title "trace", \
         "$curves" . panel using (t($1)):2:(coloured ? context_type($3) : method_type(m, zoh)) \
             with lines linewidth 2.5 linecolor variable notitle, \
         for [c = 0:(coloured ? 6 : 0)] keyentry with lines linewidth 2.5 \
             linecolor (coloured ? context_type(c) : method_type(m, zoh)) \
             title (coloured ? word(contexts, c + 1) : "prediction")
}
unset multiplot
