# What the methods chose for one signal. Chart N has titleN, the array labelsN, and $barsN with the columns
# share of steps (%) and colour.
set multiplot layout panels, (charts < 3 ? charts : 3) title heading font ",13"
unset key
set grid noxtics
set xtics rotate by 45 right scale 0
set bmargin 5
set ylabel "steps [%]"
set yrange [0:108]
set boxwidth 0.75
set style fill solid noborder

do for [p = 1:charts] {
    eval sprintf("bars = |labels%d|; label(i) = labels%d[int(i) + 1]", p, p)
    set title value("title" . p)
    set xrange [-0.6:bars - 0.4]
    plot "$bars" . p using 0:1:2:xticlabels(label($0)) with boxes linecolor rgb variable, \
         "$bars" . p using 0:1:(sprintf($1 > 0 && $1 < 1 ? "%.1g" : "%.0f", $1)) with labels offset 0, 0.7 font ",9"
}
unset multiplot
