# The split engine's speed-up against its count of cylinders.
# $measured: cylinders, one core, two threads, critical path.  $targets: cylinders, one core, critical path.
# $paper: cylinders, speed-up.
set title "Split against unsplit engine: both rk at tolerance 1e-4; foh, side by side, H = 250 µs"
set xlabel "cylinders" offset 0, 0.7
set ylabel "speed-up"
set xrange [0:17]
set yrange [0:*]
set offsets 0, 0, graph 0.05, 0
set xtics (1, 2, 4, 6, 8, 12, 16)
set key below maxcols 2
set arrow from 0, 1 to 17, 1 nohead linetype 8 linewidth 1
plot $measured using 1:4 with linespoints linetype 3 dashtype 2 pointsize 0.7 title "critical path: a projection", \
     '' using 1:3 with linespoints linetype 2 pointsize 0.7 title "measured on two threads", \
     '' using 1:2 with linespoints linetype 1 pointsize 0.7 title "measured on one core", \
     $targets using ($1 - 0.4):2:(0.8):(0) with vectors nohead linetype 7 linewidth 1 title "our targets", \
     '' using ($1 - 0.4):3:(0.8):(0) with vectors nohead linetype 7 linewidth 1 notitle, \
     $paper using 1:2 with points linetype 4 pointsize 1.3 title "the paper: its engine, five threads"
