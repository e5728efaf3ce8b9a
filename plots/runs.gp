# One signal of a co-simulation. $valueN, $errorN and $stepN belong to methods[N], and $value0 to the reference.
# They have the columns time (seconds from the start) and the signal, the local peak of its error, or H (s).
set multiplot layout panels, 1 title heading font ",13"
set lmargin 15
set rmargin 4
set key above horizontal
eval axis("x", "run")

if (has_values) {
    eval axis("y", "values")
    plot $value0 using (X($1)):(Y($2)) with lines linecolor rgb "black" linewidth 2.5 title truth, \
         for [m = 1:|methods|] "$value" . m using (X($1)):(Y($2)) with lines linecolor rgb colours[m] \
             linewidth 1.2 title methods[m]
    unset key
}
if (has_errors) {
    set logscale y
    eval axis("y", "errors")
    plot for [m = 1:|methods|] "$error" . m using (X($1)):(Y($2)) with lines linecolor rgb colours[m]
    unset logscale y
}
if (has_steps) {
    eval axis("y", "steps")
    plot for [m = 1:|methods|] "$step" . m using (X($1)):(Y($2)) with steps linecolor rgb colours[m] \
        linewidth 1.2 title methods[m]
}
unset multiplot
