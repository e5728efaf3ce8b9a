# One signal and its predictions: the whole run, then a telling stretch for each of the methods in shown[].
# Blocks have the columns time (seconds from the start), value and context.
#   $trace1, $trace2   the trace in the whole run, and in the stretch
#   $ends1             the first shown method's prediction at the end of each step
#   $steps0 ... 2      the predictions of ZOH and of the shown methods within the steps of the stretch
colour_of(panel, context) = panel == 1 && has_contexts ? context_colours[int(context) + 1] : colours[shown[panel]]
set multiplot layout panels, 1 title heading font ",13"
set lmargin 15
set rmargin at screen 0.81
set key at graph 1.02, graph 1 left top maxcolumns 1 spacing 0.9

set title "Whole run, with the prediction of " . methods[shown[1]] . " at the end of each step" . thinning
eval axis("x", "run")
eval axis("y", "run_values")
set object 1 rectangle from X(stretch_start), graph 0 to X(stretch_end), graph 1 behind \
    fillcolor rgb "#FBF3C4" fillstyle solid border rgb "#E8D870"
plot $trace1 using (X($1)):(Y($2)) with lines linecolor rgb "black" linewidth 1 title "trace", \
     $ends1 using (X($1)):(Y($2)):(colour_of(1, $3)) with points pointtype 7 pointsize 0.4 \
         linecolor rgb variable notitle, \
     for [c = 1:(has_contexts ? |context_names| : 1)] keyentry with points pointtype 7 \
         linecolor rgb colour_of(1, c - 1) title (has_contexts ? context_names[c] : methods[shown[1]])
unset object 1

eval axis("x", "stretch")
eval axis("y", "stretch_values")
do for [panel = 1:panels - 1] {
    by_context = panel == 1 && has_contexts
    set title "The shaded stretch: " . methods[shown[panel]] . (by_context ? ", coloured by context" : "")
    plot $steps0 using (X($1)):(Y($2)) with lines linecolor rgb colours[zoh] linewidth 1.2 title methods[zoh], \
         $trace2 using (X($1)):(Y($2)) with lines linecolor rgb "black" linewidth 1 title "trace", \
         "$steps" . panel using (X($1)):(Y($2)):(colour_of(panel, $3)) with lines linewidth 2.5 \
             linecolor rgb variable notitle, \
         for [c = 1:(by_context ? |context_names| : 1)] keyentry with lines linewidth 2.5 \
             linecolor rgb colour_of(panel, c - 1) title (by_context ? context_names[c] : methods[shown[panel]])
}
unset multiplot
