# Cost against the frame, a column of panels for each degree from `first` to `last`.
# $costs: 1 degree, 2 frame; operations by the paper, 3 Type I, 4 Type II; counted, 5 Type I, 6 Type II;
#   Type I's excess, 7 by the paper, 8 counted at omega = 0, 9 counted at any other omega;
#   nanoseconds as median and quartiles, 10-12 Type I, 13-15 Type II
# $crossings: degree, then the frame at which the excess is 0 by the paper, and as counted at omega = 0
frame_of(degree) = column(1) == degree ? column(2) : NaN
columns = last - first + 1

set multiplot layout 3,columns columnsfirst margins char 10, char 2, char 4, char 5 spacing char 7, char 3 \
    title "The cost of one prediction: Type I against Type II"
do for [degree = first:last] {
    leftmost = degree == first
    stats [*:*][*:*] $costs using (frame_of(degree)):9 nooutput
    set xrange [0:STATS_max_x]
    highest = STATS_max_y
    stats [*:*][*:*] $costs using (frame_of(degree)):7 nooutput
    lowest = STATS_min_y
    unset xlabel
    if (leftmost) { set key top left } else { unset key }

    set title sprintf("degree δ = %d", degree)
    set ylabel (leftmost ? "operations, ω = ".omega : "")
    set yrange [0:*]
    plot $costs using (frame_of(degree)):5 with lines linetype 2 title "Type I, counted", \
         '' using (frame_of(degree)):6 with lines linetype 1 title "Type II, counted", \
         '' using (frame_of(degree)):3 with lines linetype 2 dashtype 2 title "Type I, paper", \
         '' using (frame_of(degree)):4 with lines linetype 1 dashtype 2 title "Type II, paper"

    unset title
    set ylabel (leftmost ? "operations, Type I less Type II" : "")
    set yrange [lowest:1.3 * highest - (leftmost ? 0.7 : 0.2) * lowest]
    set label 1 "Type II is cheaper" at graph 0.03, 0.95 left textcolor linetype 1
    set label 2 "Type I is cheaper" at graph 0.03, 0.05 left textcolor linetype 2
    if (leftmost) { set key at graph 0.99, 0.89 top right }
    plot 0 with lines linetype 8 linewidth 1 notitle, \
         $costs using (frame_of(degree)):9 with lines linetype 4 title "counted, ω > 0", \
         '' using (frame_of(degree)):8 with lines linetype 3 title "counted, ω = 0", \
         '' using (frame_of(degree)):7 with lines linetype 7 dashtype 2 title "paper's Ξ", \
         $crossings using (frame_of(degree)):(0) with points linetype 7 pointtype 7 notitle, \
         '' using (frame_of(degree)):(0):(sprintf("%g", $2)) with labels right offset -0.4,-0.7 notitle, \
         '' using ($1 == degree ? $3 : NaN):(0) with points linetype 3 pointtype 7 notitle, \
         '' using ($1 == degree ? $3 : NaN):(0):(sprintf("%g", $3)) \
             with labels left offset 0.4,0.7 textcolor linetype 3 notitle
    unset label

    set xlabel "frame λ (samples)"
    set ylabel (leftmost ? "median time (ns), ω = ".omega : "")
    set yrange [0:*]
    if (leftmost) { set key default; set key top left samplen 2 reverse Left }
    plot $costs using (frame_of(degree)):11:12 with filledcurves linetype 2 fillstyle transparent solid 0.2 notitle, \
         '' using (frame_of(degree)):14:15 with filledcurves linetype 1 fillstyle transparent solid 0.2 notitle, \
         '' using (frame_of(degree)):10 with lines linetype 2 title "Type I, with quartiles", \
         '' using (frame_of(degree)):13 with lines linetype 1 title "Type II"
}
unset multiplot
